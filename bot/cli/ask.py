"""`madeflex ask`"""

import gc
import re
from itertools import takewhile
from typing import Annotated, Any

import typer
from typer.core import TyperCommand

from bot.cli.console import fail, input_lines, print_json, write_pdf
from bot.cli.options import STANDARD_INPUT, AsJson, Language, Pdf, configured_catalogue
from bot.languages import PORTUGUESE

_FLAG = re.compile(r"(--?[a-zA-Z][a-zA-Z-]*)(=\S*)?")


class TextCommand(TyperCommand):
    """Takes a text that starts with a dash, as "-10 °C" does, but refuses an unknown flag."""

    ignore_unknown_options = True

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        known = {name for option in self.get_params(ctx) for name in option.opts}
        for argument in takewhile("--".__ne__, args):
            if (flag := _FLAG.fullmatch(argument)) and flag[1] not in known:
                ctx.fail(f"No such option: {flag[1]}")
        return super().parse_args(ctx, args)


def ask(
    text: Annotated[list[str], typer.Argument(help="A message; - reads one JSON string a line")],
    language: Language = PORTUGUESE,
    as_json: AsJson = False,
    pdf: Pdf = None,
    explain: Annotated[bool, typer.Option("--explain", help="Show how each word was read")] = False,
) -> None:
    """Print the bot's reply to one message."""
    gc.disable()  # nearly all that is made while starting is kept, so collecting only costs time
    from bot.cli import answers
    from bot.understanding.explanation import commands_text

    catalogue = configured_catalogue()
    if text == [STANDARD_INPUT]:
        gc.enable()
        for line in input_lines():
            print_json(answers.answer_line(line, language, catalogue, explain))
        return
    answer = answers.ask(" ".join(text), language, catalogue, explain)
    if as_json:
        print_json(answers.answer_json(answer, catalogue))
    else:
        print("\n".join([answer.reply, *(f"- {choice}" for choice in answer.choices)]))
        for explanation in answer.explanations or ():
            print(f"\n{explanation.as_text()}")
        if explain:
            print(f"\n{commands_text(answer.commands)}")
    if pdf:
        sizing = answer.sizing or fail("No PDF: there is no selection.")
        write_pdf(pdf, sizing, catalogue, language)
    gc.freeze()  # spares the collection at exit

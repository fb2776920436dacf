"""`tsuyaku demo`: see the bot at work, with nothing to set up."""

import sys


def demo() -> None:
    """Play a conversation through the bot on a private IRC server, then let you type."""
    from chatbot.bot.demo import run_demo

    run_demo(interactive=sys.stdin is not None and sys.stdin.isatty() and sys.stdout.isatty())

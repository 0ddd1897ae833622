"""Where the `bimcheck` command starts, as `python -m bimcheck` does."""

import sys


def run() -> None:
    """The command, in a process that is its own. Ctrl-C may come before the code that handles it has loaded."""
    try:
        from bimcheck.cli import main
        from bimcheck.cli.process import run_as_process
    except KeyboardInterrupt:
        print("Error: The command was interrupted.", file=sys.stderr)
        sys.exit(130)
    run_as_process(main)


if __name__ == "__main__":
    run()

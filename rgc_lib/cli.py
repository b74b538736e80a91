"""The rgc command."""

import argparse
import io
import re
import sys
from importlib.metadata import version
from os.path import expanduser  # which, unlike Path's, leaves ~unknown as it is
from pathlib import Path
from typing import NoReturn

from rgc_lib.course import contents, copies, servers, solutions
from rgc_lib.english import count

_SETTING = re.compile(r"--[A-Z]\w*\.\w+=")
_SETTINGS_HELP = "Settings of the form --Class.name=value go to {}. Stop it with Ctrl+C."


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"rgc: {_one_line(message)} (see {self.prog} --help)\n")


def main(arguments: list[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):  # it may have no way to spell a folder's name
        sys.stdout.reconfigure(errors="backslashreplace")
    arguments = sys.argv[1:] if arguments is None else arguments
    parser = _parser()
    given = parser.parse_args([each for each in arguments if not _SETTING.match(each)])
    if given.command is None:
        parser.error("choose a command: lab or present")
    options = list(filter(_SETTING.match, arguments))
    if given.no_browser:
        options.append("--no-browser")
    if given.port is not None:
        options.append(f"--port={given.port}")
    try:
        given.run(given, options)
    except ValueError as error:
        return _fail(str(error))
    except OSError as error:
        return _fail(f"{error.filename}: {error.strerror}" if error.filename else str(error))
    except KeyboardInterrupt:
        return 130
    return 0


def _lab(given: argparse.Namespace, options: list[str]) -> None:
    folder = Path(expanduser(given.folder)) if given.folder else _copy_to_work_in()
    outcome = copies.copy_course(folder, with_solutions=given.solutions)
    print(
        f"The course is in {folder.resolve()}: {count(len(outcome.added), 'file')} added, "
        f"{len(outcome.updated)} updated."
    )
    without_solutions = not copies.wants_solutions(folder)
    if without_solutions:
        print("Solutions are left out of this copy, until you ask for them with --solutions.")
    if outcome.kept:
        print("Kept, as changed or read-only. For a fresh one, rename yours and run this again:")
    for name in outcome.kept:
        left_in = without_solutions and _has_solutions(folder / name)
        print(f"  {name} (which still has its solutions)" if left_in else f"  {name}")
    sys.stdout.flush()
    if not given.copy_only:
        servers.open_lab(folder, [*options, "--allow-root"] if given.allow_root else options)


def _has_solutions(path: Path) -> bool:
    return path.suffix == ".ipynb" and path.is_file() and solutions.are_in(path.read_bytes())


def _copy_to_work_in() -> Path:
    found = copies.nearby()
    if copies.USUAL_FOLDER not in found:
        return _only(found, "rgc lab DIR") or copies.USUAL_FOLDER
    if others := [str(copy) for copy in found if copy != copies.USUAL_FOLDER]:
        print(f"Other copies here: {', '.join(others)}. To open one: rgc lab DIR")
    return copies.USUAL_FOLDER


def _copy_to_present(named: str | None) -> Path | None:
    if named is None:
        return _only(copies.nearby(), "rgc present --course DIR")
    folder = Path(expanduser(named))
    if not (folder / "notebooks").is_dir():
        raise ValueError(f"{folder} is not a copy of the course: it has no notebooks folder")
    return folder


def _only(found: list[Path], how_to_choose: str) -> Path | None:
    if len(found) > 1:
        names = ", ".join(map(str, found))
        raise ValueError(f"several copies of the course are here ({names}); use {how_to_choose}")
    return found[0] if found else None


def _present(given: argparse.Namespace, options: list[str]) -> None:
    notebook = Path(expanduser(given.chapter))
    if not (notebook.suffix == ".ipynb" and notebook.is_file()):
        if notebook.name != given.chapter:
            raise ValueError(f"there is no .ipynb file at {given.chapter!r}")
        notebook = contents.find(given.chapter)
        if copy := _copy_to_present(given.course):
            if (copy / "notebooks" / notebook.name).is_file():
                notebook = copy / "notebooks" / notebook.name
            elif _has_solutions(notebook) and not copies.wants_solutions(copy):
                raise ValueError(
                    f"{copy.resolve()} has no {notebook.name}, and the installed one would show "
                    "its solutions; run rgc lab on that copy to restore it"
                )
            else:
                print(f"{copy.resolve()} has no {notebook.name}, so this is the installed one.")
    servers.require_notebook(notebook)
    print(f"Presenting {notebook.resolve()}", flush=True)
    servers.present(notebook, options)


def _parser() -> _Parser:
    parser = _Parser(prog="rgc", description="An interactive course on robust Gray codes.")
    parser.add_argument("--version", action="version", version=f"rgc {version('rgc-lib')}")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND")

    lab = commands.add_parser(
        "lab",
        help="copy the course to a folder, and open it in JupyterLab",
        description="Copy the notebooks and the manual to DIR, and open them in JupyterLab. "
        "A file that you have changed is never overwritten.",
        epilog=_SETTINGS_HELP.format("JupyterLab"),
        allow_abbrev=False,
    )
    lab.set_defaults(run=_lab)
    where = f"default: the copy that you are in or beside, or else {copies.USUAL_FOLDER}"
    lab.add_argument("folder", nargs="?", metavar="DIR", help=where)
    lab.add_argument("--copy-only", action="store_true", help="do not start JupyterLab")
    lab.add_argument(
        "--solutions",
        action=argparse.BooleanOptionalAction,
        help="put the folded solutions in, or leave them out; the copy remembers which",
    )
    lab.add_argument("--allow-root", action="store_true", help="let JupyterLab run as root")

    present = commands.add_parser(
        "present",
        help="show the lecture, or a chapter, as slides with live labs",
        description="Show a notebook full screen, a slide at a time. In or beside a folder "
        "made by rgc lab, it shows your copy.",
        epilog=_SETTINGS_HELP.format("Voilà"),
        allow_abbrev=False,
    )
    present.set_defaults(run=_present)
    which = (
        "a chapter's number, primer, proof, capacity, homework or an .ipynb file "
        "(default: the lecture)"
    )
    present.add_argument("chapter", nargs="?", default="lecture", metavar="N", help=which)
    present.add_argument("--course", metavar="DIR", help="the copy to show it from")

    for command in (lab, present):
        command.add_argument("--port", type=_port, help="the first port to try")
        command.add_argument("--no-browser", action="store_true", help="only print the address")
    return parser


def _port(text: str) -> int:
    if not re.fullmatch(r"[0-9]{1,5}", text) or not 1 <= int(text) <= 65535:
        raise argparse.ArgumentTypeError(f"must be from 1 to 65535, got {text!r}")
    return int(text)


def _fail(message: str) -> int:
    print(f"rgc: {_one_line(message)}", file=sys.stderr)
    return 1


def _one_line(message: str) -> str:
    return " ".join(message.splitlines())


if __name__ == "__main__":
    sys.exit(main())

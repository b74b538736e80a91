#!/usr/bin/env python3
"""Set the course up in .venv, then open it.

    python3 run.py [ARGUMENT...]           open the course; arguments go to JupyterLab
    python3 run.py present [N]             show the lecture, or chapter N, as slides
    python3 run.py book [FOLDER] [--live]  build a static site; --live runs the notebooks in it
    python3 run.py assignment [FOLDER]     make the project into an nbgrader assignment
    python3 run.py nbgrader ARGUMENT...    run nbgrader in the current folder, to mark it
    python3 run.py test [ARGUMENT...]      run the quick tests, or all with --slow
    python3 run.py refresh [NOTEBOOK...]   run notebooks and save their outputs and stills
    python3 run.py benchmark [NAME...]     measure the library and the labs
    python3 run.py pins [OPTION...]        write the requirements files again, or --check them

Only the first start needs the network.
"""

# This file uses the standard library alone, and quoted annotations and no f-strings,
# so that an old Python gets as far as the message that asks for a newer one.
import hashlib
import os
import platform
import shutil
import signal
import subprocess
import sys
import sysconfig

OLDEST_PYTHON = (3, 11)
# Where every pin has a wheel: uv's name for the platform, and the first and last Python 3.x.
SUPPORTED = {
    "Linux on x86-64": ("x86_64-manylinux_2_28", 11, 15),
    "Linux on ARM": ("aarch64-manylinux_2_28", 11, 15),
    "macOS on ARM": ("aarch64-apple-darwin", 11, 15),
    "macOS on x86-64": ("x86_64-apple-darwin", 11, 13),
    "Windows on x86-64": ("x86_64-pc-windows-msvc", 11, 15),
    "Windows on ARM": ("aarch64-pc-windows-msvc", 12, 14),
}
ROOT = os.path.dirname(os.path.realpath(__file__))
VENV = os.path.join(ROOT, ".venv")
SCRIPTS = os.path.join(VENV, "Scripts" if os.name == "nt" else "bin")
PYTHON = os.path.join(SCRIPTS, "python.exe" if os.name == "nt" else "python")

COURSE, TEST_TOOLS = "requirements.txt", "requirements-test.txt"
# nbgrader brings JupyterLab extensions, so it goes where JupyterLab does not look.
MARKING, MARKING_FOLDER = "requirements-marking.txt", os.path.join(VENV, "marking")
UNFINISHED = os.path.join(VENV, "install-unfinished")
PLACE = os.path.join(VENV, "installed-in")  # a venv's scripts break when its folder moves


def say(message: "str") -> None:
    print(message, flush=True)


def read(path: "str") -> "bytes | None":
    try:
        with open(path, "rb") as file:
            return file.read()
    except OSError:
        return None


def write(path: "str", content: "bytes") -> None:
    with open(path, "wb") as file:
        file.write(content)


def this_platform() -> "str":
    """As SUPPORTED names it. What counts is the processor that this Python was built for."""
    system = platform.system().replace("Darwin", "macOS")
    machine = sysconfig.get_platform() if system == "Windows" else platform.machine()
    if system == "Linux" and platform.libc_ver()[0] != "glibc":
        system = "Linux without glibc"
    if sys.maxsize < 2**32:
        machine = "a 32-bit Python"
    elif machine in ("x86_64", "win-amd64"):
        machine = "x86-64"
    elif machine in ("aarch64", "arm64", "win-arm64"):
        machine = "ARM"
    return "{} on {}".format(system, machine)


def lack_of_support() -> "str":
    """Why the install may fail here, and what to do instead. Empty on a supported platform."""
    here, minor = this_platform(), sys.version_info[1]
    if here in SUPPORTED:
        _, first, last = SUPPORTED[here]
        if first <= minor <= last:
            return ""
        advice = "Run this file with Python 3.{} to 3.{}.".format(first, last)
    else:
        advice = "Use Binder, or one of: {}.".format(", ".join(SUPPORTED))
    problem = "Python 3.{} is not supported for {}: some packages may not be built for it. "
    return problem.format(minor, here) + advice


def fingerprint(requirements: "str") -> "bytes":
    """A digest of the files that an install depends on."""
    contents = [read(os.path.join(ROOT, name)) or b"" for name in (requirements, "pyproject.toml")]
    return hashlib.sha256(b"".join(contents)).digest()


def stamp_path(requirements: "str") -> "str":
    """Where the fingerprint of the last finished install is kept."""
    return os.path.join(VENV, requirements + ".installed")


def venv_is_sound() -> "bool":
    """Whether .venv has a working Python, was not moved here, and has no install cut short."""
    if os.path.exists(UNFINISHED) or read(PLACE) not in (None, os.fsencode(ROOT)):
        return False
    probe = "import sys; sys.exit(sys.version_info < {!r})".format(OLDEST_PYTHON)
    try:
        return subprocess.call([PYTHON, "-c", probe], stderr=subprocess.DEVNULL) == 0
    except OSError:
        return False


def make_venv() -> None:
    if os.path.realpath(sys.prefix) == VENV:
        sys.exit(
            "The .venv that this Python runs in needs rebuilding. Deactivate it, and try again."
        )
    say("Making a new Python environment in .venv")
    for stamp in filter(os.path.exists, map(stamp_path, (COURSE, TEST_TOOLS, MARKING))):
        os.remove(stamp)  # first, in case the clearing below is cut short
    if subprocess.call([sys.executable, "-m", "venv", "--clear", "--without-pip", VENV]) != 0:
        sys.exit("Could not make .venv; the cause is above.")


def pip_install(*arguments: "str") -> None:
    pip = [PYTHON, "-m", "pip", "install", "--disable-pip-version-check", "--quiet"]
    if subprocess.call([*pip, *arguments], cwd=ROOT) != 0:
        advice = lack_of_support() or "Mend that, then run this again."
        sys.exit("The install failed; pip's message is above. " + advice)


def install(requirements: "str") -> None:
    if lack_of_support():
        say(lack_of_support() + " Trying all the same.")
    say("Installing {} and the course's library. This takes a minute or two.".format(requirements))
    if os.path.exists(stamp_path(COURSE)):  # with no network, stop before touching what works
        pip_install("--dry-run", "-r", requirements, "-e", ".")
    write(UNFINISHED, b"")
    write(PLACE, os.fsencode(ROOT))
    if subprocess.call([PYTHON, "-m", "ensurepip"], stdout=subprocess.DEVNULL) != 0:
        sys.exit("Could not install pip. On Debian or Ubuntu, install the python3-venv package.")
    pip_install("-r", requirements, "-e", ".")
    write(stamp_path(requirements), fingerprint(requirements))
    os.remove(UNFINISHED)


def install_marking() -> None:
    say("Installing {} in a folder of its own.".format(MARKING))
    write(stamp_path(MARKING), b"")  # first, in case what follows is cut short
    if os.path.exists(MARKING_FOLDER):
        shutil.rmtree(MARKING_FOLDER)
    pip_install("--no-deps", "--target", MARKING_FOLDER, "-r", MARKING)
    write(stamp_path(MARKING), fingerprint(MARKING))


def claim(descriptor: "int") -> None:
    """Lock an open file until it is closed or this process ends."""
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except (BlockingIOError, PermissionError):
        sys.exit("Another run.py is setting this folder up. Let it finish, then try again.")
    except OSError:  # some network drives have no locks
        pass


def set_up(*wanted: "str") -> None:
    """Install whatever is missing or out of date, and nothing else.

    pip can be stopped halfway through a package and later take it for whole,
    so an unfinished install starts again from an empty environment.
    """
    with open(VENV + ".lock", "ab") as lock:
        claim(lock.fileno())
        if not venv_is_sound():
            make_venv()
        for requirements in wanted:
            if read(stamp_path(requirements)) == fingerprint(requirements):
                continue
            if requirements == MARKING:
                install_marking()
            else:
                install(requirements)


def with_first(folder: "str", variable: "str") -> "str":
    return os.pathsep.join(filter(None, [folder, os.environ.get(variable)]))


def marking_variables() -> "dict[str, str]":
    """What lets a process find nbgrader, and nbgrader the alembic command."""
    return {
        "PYTHONPATH": with_first(MARKING_FOLDER, "PYTHONPATH"),
        "PATH": with_first(os.path.join(MARKING_FOLDER, "bin"), "PATH"),
    }


def run_in_venv(arguments: "list[str]", folder: "str" = ROOT) -> "int":
    environment = dict(os.environ, VIRTUAL_ENV=VENV)
    environment["PATH"] = SCRIPTS + os.pathsep + environment.get("PATH", "")
    if environment.get("PYTHONIOENCODING") or sys.stdout.encoding.lower() != "utf-8":
        environment["PYTHONIOENCODING"] = sys.stdout.encoding + ":backslashreplace"  # any name
    command = [PYTHON, *arguments]
    os.chdir(folder)
    if os.name != "nt":
        os.execve(PYTHON, command, environment)
    # Python 3.11 on Windows loses an editable install whose path is not ASCII.
    environment["PYTHONPATH"] = with_first(ROOT, "PYTHONPATH")
    # Windows cannot replace a process. Ctrl+C reaches the child too, so leave it to the child.
    signal.signal(signal.SIGINT, lambda number, frame: None)
    return subprocess.call(command, env=environment)


def for_pytest(arguments: "list[str]") -> "list[str]":
    """Every core, unless the caller names one file, or wants to watch or to debug."""
    files, passed = set(), []
    for each in arguments:
        path, colons, test = each.partition("::")
        if path.endswith(".py") and not path.startswith("-"):
            files.add(path)
            if os.path.isfile(path):
                each = os.path.abspath(path) + colons + test
        passed.append(each)
    if len(files) == 1 or {"-s", "--capture=no", "--pdb", "--trace"} & set(arguments):
        return passed
    return ["-n", "logical", "--dist", "loadgroup", *passed]  # a later -n overrides this one


def for_present(arguments: "list[str]") -> "list[str]":
    """The checkout's notebooks, which are the ones that run.py opens, and the caller's paths."""
    passed = ["--course", ROOT]
    for each in arguments:
        is_path = os.path.isfile(each) or (passed[-1] == "--course" and os.path.isdir(each))
        passed.append(os.path.abspath(each) if is_path else each)
    return passed


def main(arguments: "list[str]") -> "int":
    if sys.version_info < OLDEST_PYTHON:
        sys.exit(
            "This course needs Python {}.{} or later, and this is Python {}.{}. "
            "Install a newer one from python.org and run this file with it.".format(
                *(OLDEST_PYTHON + sys.version_info[:2])
            )
        )
    command, rest = arguments[:1], arguments[1:]
    if command in (["-h"], ["--help"]):
        say(__doc__)
        return 0
    if command == ["test"]:
        set_up(COURSE, TEST_TOOLS, MARKING)
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the workers fill the cores already
        return run_in_venv(["-m", "pytest", *for_pytest(rest)])
    if command == ["pins"]:
        if not (venv_is_sound() and read(stamp_path(TEST_TOOLS))):  # stale pins may not install
            set_up(COURSE, TEST_TOOLS)
        return run_in_venv(["-m", "tools.pins", *rest])
    if command == ["present"]:
        set_up(COURSE)
        return run_in_venv(["-m", "rgc_lib.cli", "present", *for_present(rest)])
    if command == ["book"]:
        rest = [each if each.startswith("-") else os.path.abspath(each) for each in rest]
        set_up(COURSE, TEST_TOOLS)
        return run_in_venv(["-m", "tools.book", *rest])
    if command in (["assignment"], ["nbgrader"]):
        set_up(COURSE, MARKING)
        os.environ.update(marking_variables())
        if command == ["nbgrader"]:
            return run_in_venv(["-m", "nbgrader", *rest], os.getcwd())
        rest = [each if each.startswith("-") else os.path.abspath(each) for each in rest]
        return run_in_venv(["-m", "tools.assignment", *rest])
    if command == ["benchmark"]:
        set_up(COURSE, TEST_TOOLS)
        return run_in_venv(["-m", "benchmarks", *rest])
    if command == ["refresh"]:
        notebooks = [os.path.abspath(path) for path in rest]
        set_up(COURSE, TEST_TOOLS)
        return run_in_venv(["-m", "tools.refresh", *notebooks])
    set_up(COURSE)
    return run_in_venv(["-m", "rgc_lib.course.servers", *arguments])


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit("Interrupted. Run the same command again to finish setting up.")
    except OSError as error:
        sys.exit("Could not set the course up: {}".format(error))

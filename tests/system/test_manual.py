"""The manual, --help, the completion and the installed library say the same, and the examples work."""

import os
import re
import shutil
import subprocess
from pathlib import Path

from harness import PROGRAM, ROOT, ProgramTest

BUILD = Path(PROGRAM).parent
COMPLETION = ROOT / "src" / "app" / "completion" / "ttymsx"


def page(name):
    text = re.sub(r"\\f[BIR]|\\&", "", (ROOT / "man" / name).read_text())
    for escape, character in (("\\-", "-"), ("\\(aq", "'"), ("\\(ha", "^"), ("\\e", "\\")):
        text = text.replace(escape, character)
    return text


def examples(name):
    """Each command, with the lines that follow it."""
    blocks = re.findall(r"^\.EX\n(.*?)^\.EE", page(name).partition(".SH EXAMPLES")[2], re.MULTILINE | re.DOTALL)
    return re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", "".join(blocks), re.MULTILINE)


def completions(*words):
    script = (f'source "{COMPLETION}"; COMP_WORDS=(ttymsx "$@"); COMP_CWORD=$#; _ttymsx; echo "${{COMPREPLY[@]}}"')
    return subprocess.check_output(["bash", "-c", script, "bash", *words], text=True).split()


def options_in(text):
    return set(re.findall(r"(?<![\w-])--[a-z][a-z0-9-]*", text))


class Manual(ProgramTest):
    def run_examples(self, name, **environment):
        environment = dict(os.environ, PATH=f"{self.folder / 'bin'}:{BUILD}:{os.environ['PATH']}", **environment)
        self.assertGreater(len(examples(name)), 2)
        for command, lines in examples(name):
            if command.startswith("cat "):
                self.write(command[4:], lines)
                continue
            done = subprocess.run(command, shell=True, cwd=self.folder, env=environment, stdin=subprocess.DEVNULL,
                                  capture_output=True, text=True, timeout=120)
            self.assertEqual((done.returncode, done.stderr, re.sub(" +\n", "\n", done.stdout)), (0, "", lines), command)

    def test_pages_are_clean(self):
        done = subprocess.run(["mandoc", "-T", "lint", *(ROOT / "man").iterdir()], capture_output=True, text=True)
        self.assertEqual([line for line in done.stdout.splitlines() if "date in the future" not in line], [])

    def test_options_are_in_step(self):
        helped = options_in(self.basic("", "--help"))
        self.assertEqual(options_in(page("ttymsx.1")), helped)
        self.assertEqual(set(completions("--")), helped)

    def test_values_are_in_step(self):
        for option in ("--machine", "--region", "--mapper", "--port1", "--pixels", "--colors", "--text"):
            accepted = re.split(", | or ", self.ttymsx(option, "?").stderr.partition(" is not ")[2].strip())
            self.assertEqual(completions(option, ""), accepted)
            self.assertEqual([value for value in accepted if value not in page("ttymsx.1")], [])

    def test_every_script_command_is_described(self):
        source = (ROOT / "src" / "app" / "script" / "script_verbs.c").read_text()
        verbs = re.findall(r'^    \{"([a-z -]+)", "', source, re.MULTILINE)
        bold = (ROOT / "man" / "ttymsx.1").read_text().replace("\\-", "-")
        self.assertGreater(len(verbs), 40)
        self.assertEqual([verb for verb in verbs if f"\\fB{verb}\\fR" not in bold], [])

    def test_examples(self):
        self.run_examples("ttymsx.1")

    def test_library_exports_what_its_page_describes_and_nothing_else(self):
        symbols = subprocess.check_output(["nm", "-g", "--defined-only", BUILD / "libttymsx.a"], text=True)
        self.assertEqual(set(re.findall(r"^\w+ \w (\S+)$", symbols, re.MULTILINE)),
                         set(re.findall(r"ttymsx_\w+", page("ttymsx.3"))))

    def test_installed_program_and_library(self):
        stage = self.folder / "stage"
        subprocess.run(["make", "-s", "-C", BUILD, "install", f"DESTDIR={stage}"], check=True, capture_output=True,
                       env={name: value for name, value in os.environ.items() if not name.startswith("MAKE")})
        program = next(stage.rglob("bin/ttymsx"))
        self.assertEqual(subprocess.check_output([program], input=b"PRINT 1\n", cwd=self.folder), b" 1 \n")
        self.assertEqual(len(list(stage.rglob("man?/ttymsx*")) + list(stage.rglob("completions/ttymsx"))), 5)
        # The example is built with the compiler and flags that the library was.
        (self.folder / "bin").mkdir()
        compiler = shutil.which(os.environ.get("CC", "cc").split()[0])
        self.write("bin/cc", f'#!/bin/sh\nexec {compiler} {os.environ.get("CFLAGS", "")} "$@"\n').chmod(0o755)
        self.run_examples("ttymsx.3", PKG_CONFIG_PATH=str(next(stage.rglob("pkgconfig"))),
                          PKG_CONFIG_SYSROOT_DIR=str(stage))

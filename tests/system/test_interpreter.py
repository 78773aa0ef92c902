"""The BASIC interpreter's core, where the recorded cases do not reach."""

import random

from harness import ROOT, ProgramTest


def poke_code(address, *code):
    """A direct line that pokes these bytes."""
    return ":".join(f"POKE {address + i},{byte}" for i, byte in enumerate(code)) + "\n"


class Benchmarks(ProgramTest):
    def test_each_prints_what_the_original_does(self):
        programs = sorted((ROOT / "tests" / "bench").glob("*.bas"))
        self.assertTrue(programs)
        for program in programs:
            with self.subTest(program.name):
                self.assertEqual(self.basic("", program), program.with_suffix(".out").read_text())


class Extensions(ProgramTest):
    LOOP = "TIME=0:FOR I=1 TO 4000:NEXT:PRINT TIME"

    def test_turbo_blocks_take_about_a_twentieth(self):
        plain, turbo, after = map(int, self.basic(
            f"10 {self.LOOP}\n20 _TURBO ON(A,B())\n30 {self.LOOP}\n40 CALL TURBO OFF\n50 {self.LOOP}\n").split())
        self.assertAlmostEqual(plain / turbo, 20, delta=2)
        self.assertAlmostEqual(plain, after, delta=1)

    def test_call_run_is_turbo_until_the_prompt(self):
        turbo, plain = map(int, self.basic(f"10 {self.LOOP}\nCALL RUN\nRUN\n").split())
        self.assertAlmostEqual(plain / turbo, 20, delta=2)

    def test_call_exit_ends_the_run_with_its_status(self):
        done = self.ttymsx(typed='PRINT "a":CALL EXIT(3+4):PRINT "b"\nPRINT "c"\n')
        self.assertEqual((done.returncode, done.stdout), (7, "a\n"))

    def test_an_unknown_call_is_a_syntax_error(self):
        self.assertEqual(self.ttymsx(typed="CALL NOTHING\n").stderr, "Syntax error\n")


class IdleLines(ProgramTest):
    def test_a_line_that_jumps_to_itself_ends_the_run(self):
        self.assertEqual(self.basic('10 PRINT "drawn"\n20 GOTO 20\n'), "drawn\n")

    def test_not_while_a_trap_is_armed(self):
        program = "10 ON INTERVAL=50 GOSUB 30:INTERVAL ON\n20 GOTO 20\n30 PRINT N;:N=N+1:IF N=3 THEN INTERVAL OFF\n"
        self.assertEqual(self.basic(program + "40 RETURN\n").split(), ["0", "1", "2"])

    def test_nor_if_it_tests_something(self):
        self.assertEqual(self.basic('10 TIME=0\n20 IF TIME<100 THEN 20\n30 PRINT "later"\n'), "later\n")


class Events(ProgramTest):
    def played(self, program, *presses):
        script = "".join(f"wait frames 30\npress {keys}\n" for keys in presses) + "wait frames 30\n"
        return self.basic(program, "--script", self.write("keys.txt", script), "--seconds", 20)

    def test_function_keys_and_the_space_bar_have_their_own_lines(self):
        program = """10 ON KEY GOSUB 50,,60:ON STRIG GOSUB 70:KEY(1) ON:KEY(3) ON:STRIG(0) ON
20 GOTO 20
50 PRINT "one":RETURN
60 PRINT "three":KEY(3) OFF:RETURN
70 PRINT "fire":RETURN
RUN
"""
        self.assertEqual(self.played(program, "f3", "space", "f3", "f1").split(), ["three", "fire", "one"])

    def test_on_stop_takes_the_break_until_it_is_turned_off(self):
        program = '10 ON STOP GOSUB 30:STOP ON\n20 I=I+1:GOTO 20\n30 PRINT "no":STOP OFF:RETURN\nRUN\n'
        self.assertEqual(self.played(program, "ctrl+stop", "ctrl+stop"), "no\nBreak in 20\n")

    def test_wait_can_be_broken(self):
        self.assertEqual(self.played("10 WAIT &HA8,0\nRUN\n", "ctrl+stop"), "Break in 10\n")

    def test_wait_ends_when_the_port_changes(self):
        program = "OUT &HAA,(INP(&HAA) AND 240) OR 8:WAIT &HAA,15,8:PRINT INP(&HAA) AND 15\n"
        self.assertNotEqual(int(self.basic(program)), 8)

    def test_sprites_that_touch(self):
        program = """10 SCREEN 1:SPRITE$(0)=STRING$(8,255):ON SPRITE GOSUB 40:SPRITE ON:PUT SPRITE 0,(50,9),1,0
20 FOR X=0 TO 99:PUT SPRITE 1,(X,9),1,0:FOR I=1 TO 30:NEXT I,X:END
40 PRINT X:END
"""
        self.assertEqual(self.basic(program), " 43 \n")


class SavedStates(ProgramTest):
    def test_a_run_cut_in_two_ends_as_a_whole_one(self):
        program = self.write("busy.bas", """10 DEFUSR=&H156:DEF FNS$(X)=STR$(X):ON INTERVAL=7 GOSUB 40:INTERVAL ON
20 FOR I=1 TO 9:GOSUB 30:NEXT:GOTO 20
30 A$=RIGHT$(A$+FNS$(I*N),40):U=USR(I):U=USR(U)+1:RETURN
40 N=N+1:RETURN
""")
        self.basic("", program, "--frames", 200, "--dump-memory", "whole")
        for first in (71, 72, 133):
            with self.subTest(first=first):
                self.basic("", program, "--frames", first, "--save-state", "state")
                self.basic("", "--load-state", "state", "--frames", 200 - first, "--dump-memory", "parts")
                self.assertEqual((self.folder / "parts").read_bytes(), (self.folder / "whole").read_bytes())


class Linkage(ProgramTest):
    def run_code(self, source, typed):
        code = self.assemble("code.bin", " org 0C000h\n" + source).read_bytes()
        loader = f"CLEAR 200,&HBFFF:DEFUSR=&HC000:A$=\"{code.hex()}\"\n"
        loader += 'FOR I=0 TO LEN(A$)/2-1:POKE &HC000+I,VAL("&H"+MID$(A$,2*I+1,2)):NEXT:A$=""\n'
        return self.ttymsx(typed=loader + typed)

    def test_usr_may_be_a_whole_assignment_or_a_part_of_one(self):
        done = self.run_code(" call 2F8Ah\n add hl,hl\n jp 2F99h",
                             "A=USR(2):B%(1)=USR(3)+1:C=USR(USR(4)):PRINT A;B%(1);C\n")
        self.assertEqual(done.stdout.split(), ["4", "7", "16"])

    def test_string_arguments_do_not_pile_up(self):
        done = self.run_code(" ld hl,1\n jp 2F99h", 'FOR I=1 TO 99:A=USR("a"+"b"):B=USR("c")+1:NEXT:PRINT FRE("")\n')
        self.assertEqual((done.stdout, done.stderr), (" 200 \n", ""))

    def test_a_string_that_the_routine_has_freed_is_still_its_result(self):
        done = self.run_code(" jp 67D0h", 'A$=USR("ab"+"cd"):B$=STRING$(9,"x"):PRINT A$\n')
        self.assertEqual(done.stdout, "abcd\n")

    def test_chrgtr_passes_a_constant_in_two_steps(self):
        source = """ ld hl,text
                     rst 10h
                     rst 10h
                     rst 8
                     db ","
                     ld l,a
                     ld h,0
                     jp 2F99h
            text:    db 0,1Ch,3Ah,0," , Z",0"""
        self.assertEqual(self.run_code(source, "PRINT USR(0)\n").stdout, " 90 \n")

    def test_usr_that_evaluates_itself_for_ever_is_an_error(self):
        done = self.run_code(' ld hl,text\n jp 4C64h\ntext: db 0DDh,"(",11h,")",0', 'PRINT USR(0)\nPRINT "alive"\n')
        self.assertEqual((done.stdout, done.stderr), ("alive\n", "Out of memory\n"))


class HabitsOfRealPrograms(ProgramTest):
    def test_a_file_may_hold_a_line_number_that_is_too_large(self):
        self.assertEqual(self.basic("", self.write("long.bas", "10 LIST 20052\n2005 2000 REM\n")), "20052 0 REM\n")

    def test_fields_may_lie_over_nul(self):
        self.assertEqual(self.basic('OPEN "NUL" AS 1:FIELD 1,2 AS A$:POKE VARPTR(#1)+9,65:PRINT ASC(A$)\n'), " 65 \n")

    def test_the_messages_can_be_read_from_the_rom(self):
        self.assertEqual(self.basic("FOR A=&H3D76 TO &H3D79:PRINT CHR$(PEEK(A));:NEXT\n"), "NEXT\n")


class Pages(ProgramTest):
    def test_variables_that_straddle_two_pages_act_the_same(self):
        """Within one 8K page the interpreter reads through a host pointer; across two, byte by byte."""
        program = '10 A%=300:B!=1/3:C=2/3:D$="x":TIME=0:FOR E=1 TO 99:C=C+B!:A%=A%+1:NEXT:PRINT A%;B!;C;D$;E;TIME\\9\n'
        expected = self.basic(program)
        self.assertTrue(expected.startswith(" 399  .333333  33.666633666667"), expected)
        for start in range(0xBF80, 0xC000, 3):
            with self.subTest(start=start):
                moved = poke_code(0xF676, start & 0xFF, start >> 8) + f"POKE {start - 1},0:NEW\n"
                self.assertEqual(self.basic(moved + program), expected)


class Strings(ProgramTest):
    def test_collections_keep_what_a_model_keeps(self):
        """Random assignments in a small string space, so that nearly every one collects."""
        generator = random.Random(1)
        model = ["" for _ in range(8)]
        names = ["A$", "B$", "C$", "D$", "T$(0)", "T$(1)", "U$(1,0)", "U$(0,1)"]
        lines = ["1 CLEAR 170:DIM T$(1),U$(1,1):DEF FNJ$(X$,Y$)=RIGHT$(X$+Y$,12)"]
        for number in range(2, 600):
            to, a, b = (generator.randrange(8) for _ in range(3))
            word = "".join(generator.choices("abcdefg", k=generator.randrange(7)))
            text, model[to] = generator.choice([
                (f'"{word}"', word),
                (names[a], model[a]),
                (f"FNJ$({names[a]},{names[b]})", (model[a] + model[b])[-12:]),
                (f'MID$({names[a]}+"{word}",3,12)', (model[a] + word)[2:14])])
            lines.append(f"{number} {names[to]}={text}")
        lines += [f"{600 + i} PRINT {name}" for i, name in enumerate(names)]
        self.assertEqual(self.basic("", self.write("model.bas", "\n".join(lines))).splitlines(), model)

    def test_a_function_may_return_its_own_parameter(self):
        self.assertEqual(self.basic('10 DEF FNI$(X$)=X$\n20 PRINT FNI$("a"+"b")+FNI$("c")\n'), "abc\n")


class WreckedPrograms(ProgramTest):
    """Whatever a program does to itself, the host survives and a limit still ends the run."""

    VICTIM = """10 DEF FNA(X,Y$)=X+LEN(Y$):DIM A$(9),B(4,4):ON ERROR GOTO 80:R=RND(-{seed})
20 FOR I=1 TO 9:A$(I)=STR$(I)+MID$(A$(I-1),2,9):GOSUB 50:B(I MOD 5,1)=FNA(I,A$(I))
30 READ D,D$:RESTORE 70:SWAP A$(1),D$:IF I>4 THEN C=C+FRE("") ELSE ON I GOTO 40,40
40 NEXT:ERASE B:DIM B(4,4):GOTO 20
50 FOR J%=1 TO 2:POKE {start}+RND(1)*{size},RND(1)*256:NEXT:RETURN
70 DATA 1,"two",3
80 RESUME NEXT
"""
    TARGETS = {"text": (0x8000, 420), "variables": (0x81A0, 420), "pointers": (0xF672, 160), "stack": (0xF050, 280),
               "work area": (0xF380, 0xC7F)}

    def survives(self, typed):
        done = self.ttymsx("--no-disk", "--seconds", 30, typed=typed)
        self.assertIn(done.returncode, (0, 1, 3), done.stderr)
        self.assertNotIn("runtime error", done.stderr)
        self.assertNotIn("Sanitizer", done.stderr)

    def test_random_pokes(self):
        for name, (start, size) in self.TARGETS.items():
            for seed in range(1, 13):
                with self.subTest(name, seed=seed):
                    self.survives(self.VICTIM.format(seed=seed, start=start, size=size) + "RUN\nLIST\nCONT\n")

    def test_links_in_a_loop(self):
        looped = "10 REM\n20 READ A\n" + poke_code(0x8001, 0x01, 0x80)
        self.assertEqual(self.ttymsx(typed=looped + "GOTO 20\n").stderr, "Undefined line number\n")

    def test_endless_brackets_and_signs(self):
        for code in (ord("("), 0xF2, 0xE0):
            with self.subTest(code=code):
                done = self.ttymsx(typed=f"CLEAR 9,&H9000:FOR I=0 TO 9999:POKE &H9000+I,{code}:NEXT\n" +
                                   poke_code(0xD000, 0x21, 0x00, 0x90, 0xC3, 0x64, 0x4C) + "DEFUSR=&HD000:A=USR(0)\n")
                self.assertEqual(done.stderr, "Out of memory\n")

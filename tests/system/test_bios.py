"""Control passing between BASIC, the BIOS and Z80 code; start-up; and the regions."""

import unittest

from harness import ProgramTest

CHPUT = "0A2h"
START = 'CLEAR 200,&HBFFF:BLOAD"CODE.BIN":DEFUSR=&HC000\n'


def hook(address, routine):
    return f"di\n ld hl,{routine}\n ld ({address}+1),hl\n ld a,0C3h\n ld ({address}),a\n ei\n"


class MachineCodeTest(ProgramTest):
    def code(self, source):
        self.assemble("CODE.BIN", f" org 0C000h-7\n db 0FEh\n dw start,last-1,start\nstart: {source}\nlast:")

    def cartridge(self, source):
        return self.assemble("test.rom", f' org 4000h\n db "AB"\n dw init,0,0,0,0,0,0\ninit: {source}\n ds 0C000h-$')


class ControlPassing(MachineCodeTest):
    def test_usr_calls_the_bios_in_the_middle_of_an_expression(self):
        self.code(f'ld a,"*"\n call {CHPUT}\n ld hl,0F7F8h\n inc (hl)\n ret')
        self.assertEqual(self.basic(START + "PRINT 10*USR(USR(1))+4\n"), "** 34 \n")

    def test_a_hook_calls_back_into_the_routine_that_called_it(self):
        self.code(hook("0FEE4h", "twice") + f' ret\ntwice: cp "b"\n ret nz\n jp {CHPUT}')
        self.assertEqual(self.basic(START + 'A=USR(0)\nPRINT "abc"\n'), "abbc\n")

    def test_an_interrupt_hook_uses_the_bios_and_the_sub_rom_while_basic_runs(self):
        self.code(hook("0FD9Fh", "tick") + " ret\ntick: push af\n ld hl,3000h\n call 4Ah\n inc a\n"
                  " ld ix,109h\n call 15Fh\n pop af\n ret")
        program = "10 A=USR(0):VPOKE &H3000,0\n20 IF VPEEK(&H3000)<50 THEN 20\n30 PRINT HEX$(INP(&HA8))\n"
        self.assertEqual(self.basic(START + program + "RUN\n"), "F0\n")

    def test_interrupts_reach_their_hook_while_the_sub_rom_is_in_page_0(self):
        self.code(hook("0FD9Fh", "tick") + " ld a,8\n ld ix,0D1h\n call 15Fh\n ld a,(count)\n ld (0F7F8h),a\n ret\n"
                  "tick: ld hl,count\n inc (hl)\n ret\ncount: db 0")
        self.assertEqual(self.basic(START + "PRINT USR(0)>5;HEX$(INP(&HA8))\n"), "-1 F0\n")

    def test_a_routine_that_never_returns_keeps_the_bios_and_can_be_saved(self):
        self.code(f"ld sp,0D000h\nnext: call 9Fh\n inc a\n call {CHPUT}\n jr next")
        self.assertEqual(self.basic(START + "A=USR(0)\nHAL", "--save-state", "state"), "IBM")
        self.assertEqual(self.basic("@A", "--load-state", "state"), "AB")

    def test_a_routine_that_never_returns_can_come_back_to_the_prompt(self):
        self.code("jp 409Bh")
        self.assertEqual(self.basic(START + "PRINT 1+USR(0)\n" * 100 + "PRINT 2\n"), " 2 \n")

    def test_the_sub_rom_is_reached_by_an_inter_slot_call(self):
        self.code("ld a,2\n rst 30h\n db 83h\n dw 149h\n ld (0F7F8h),bc\n ret")
        self.assertEqual(self.basic(START + "PRINT HEX$(USR(0))\n"), "1106\n")

    def test_a_compiled_program_prepares_a_run_and_uses_the_statement_table(self):
        self.code("ld hl,text\n ld ix,(392Eh+2*(91h-81h))\n call 159h\n call 629Ah\n jp 4601h\n"
                  'text: db 34,"by table",34,0')
        self.assertEqual(self.basic(START + "10 PRINT V\nV=5:A=USR(0)\n"), "by table\n 0 \n")

    def test_a_call_to_nothing_names_the_address(self):
        self.code("call 3FF0h")
        done = self.ttymsx(typed=START + "A=USR(0)\n")
        self.assertEqual(done.returncode, 3)
        self.assertIn("3FF0", done.stderr)


class StartUp(MachineCodeTest):
    def test_a_jump_to_zero_starts_afresh(self):
        self.assertEqual(self.basic("WIDTH 20:POKE &HD000,7\nDEFUSR=0:A=USR(0)\nPRINT PEEK(&HF3B0);PEEK(&HD000)\n"),
                         " 37  7 \n")

    def test_a_cartridge_may_return_with_ram_in_page_0(self):
        rom = self.cartridge("ld a,0AAh\n ld (0FFFFh),a\n ld a,0F7h\n out (0A8h),a\n ret")
        self.assertEqual(self.basic("PRINT HEX$(INP(&HA8))\n", "--no-disk", "--cart", rom), "F0\n")

    def test_small_memories_are_found(self):
        for size, bottom in (8, "E0"), (16, "C0"), (32, "80"):
            self.assertEqual(self.basic("PRINT HEX$(PEEK(&HFC49))\n", "--machine=msx1", "--no-disk", "--ram", size),
                             bottom + "\n")

    def test_pdl_takes_the_time_of_the_original(self):
        # 11,600 cycles against STICK's 1150, in frames that the interrupt leaves 55,036 cycles of.
        loop = "TIME=0:FOR I%=1 TO 1000:A%={}(1):NEXT:PRINT TIME\n"
        paddle, stick = map(int, self.basic(loop.format("PDL") + loop.format("STICK"), "--no-disk").split())
        self.assertAlmostEqual(paddle - stick, 1000 * (11600 - 1150) / 55036, delta=2)

    def test_width_option(self):
        self.assertEqual(self.basic("PRINT PEEK(&HF3B0);VDP(0)\n", "--width", 80), " 80  4 \n")

    def test_printing_with_no_printer_is_an_error_and_no_hang(self):
        done = self.ttymsx(typed='LPRINT "x"\nPRINT 1\n')
        self.assertEqual((done.stdout, done.stderr), (" 1 \n", "Device I/O error\n"))


class Regions(ProgramTest):
    def test_id_bytes_date_order_and_frame_rate(self):
        line = 'GET DATE D$:PRINT HEX$(PEEK(&H2B));" ";HEX$(PEEK(&H2C));VDP(10);D$\n'
        for region, expected in (("us", "11 11 0 07/21/89"), ("eu", "A1 11 2 21/07/89"), ("jp", "0 0 0 89/07/21")):
            self.assertEqual(self.basic(line, "--region", region, "--clock", "1989-07-21 12:00:00"), expected + "\n")

    def test_a_date_is_set_in_the_order_of_the_region(self):
        line = 'SET DATE "{}":OUT &HB4,13:OUT &HB5,8:OUT &HB4,9:PRINT INP(&HB5) AND 15\n'
        for region, date in ("eu", "21/07/89"), ("jp", "89/07/21"):
            self.assertEqual(self.basic(line.format(date), "--region", region), " 7 \n")

    def test_every_character_has_a_glyph_of_its_own(self):
        # Both sets have the full block twice, as a character and as the cursor, or leave codes unused.
        for region, distinct in ("us", 254), ("jp", 251):
            self.basic("", "--region", region, "--dump-memory", "memory")
            font = (self.folder / "memory").read_bytes()[0x1BBF:0x23BF]
            self.assertEqual(len({font[i:i + 8] for i in range(0, len(font), 8)}), distinct)


if __name__ == "__main__":
    unittest.main()

"""Rules of the original that no recorded case here shows: what is typed, and the words that it must print."""

from harness import ProgramTest

MSX1 = ("--machine", "msx1", "--no-disk")
MSX2 = ()
COLOURS = "PRINT PEEK(&HF3E9);PEEK(&HF3EA);PEEK(&HF3EB)"
CLRSPR = "DEFUSR=&H69:A=USR(0)"

# Two sprites a cell apart, whose last and first columns meet only when they are magnified.
NEIGHBOURS = ("SPRITE$(0)=STRING$(8,255):PUT SPRITE 0,(0,0),1,0:PUT SPRITE 1,(8,0),1,0:TIME=0\n"
              "20 IF TIME<3 THEN 20 ELSE PRINT VDP(8) AND 32")

RULES = [
    ("LINE INPUT stays in a graphics mode", MSX2, "10 SCREEN 2:LINE INPUT A$:PRINT PEEK(&HFCAF)\nRUN\nx", "2"),
    ("INPUT leaves a graphics mode", MSX2, "10 SCREEN 2:INPUT A$:PRINT PEEK(&HFCAF)\nRUN\nx", "? 0"),
    ("SCREEN 8 keeps whole colours", MSX2, f"SCREEN 8:COLOR 200,100,50:SCREEN 8:{COLOURS}", "200 100 50"),
    ("other modes cut two of them", MSX2, f"SCREEN 8:COLOR 200,100,50:SCREEN 5:{COLOURS}", "8 4 50"),
    ("and do so before clearing", MSX2, "SCREEN 8:COLOR 200,100:SCREEN 2:PRINT VPEEK(8192)", "4"),
    ("COLOR may end in a comma on an MSX1", MSX1, f"COLOR 1,:{COLOURS}:COLOR 2,3,:{COLOURS}", "1 4 4 2 3 4"),
    ("an MSX1 clears sprites in SCREEN 0 too", MSX1, "VPOKE &H3800,9:SCREEN ,2:PRINT VPEEK(&H3800)", "0"),
    ("plain neighbours do not collide", MSX1, f"10 SCREEN 1:{CLRSPR}:{NEIGHBOURS}", "0"),
    ("CLRSPR sends register 1", MSX1, f"10 SCREEN 1:POKE &HF3E0,VDP(1) OR 1:{CLRSPR}:{NEIGHBOURS}", "32"),
]


class Rules(ProgramTest):
    def test_each_rule(self):
        for rule, options, typed, printed in RULES:
            with self.subTest(rule):
                self.assertEqual(self.basic(typed + "\n", *options).split(), printed.split())

    def test_with_a_disk_a_cartridge_starts_from_its_hook_on_the_boot_stack(self):
        rom = self.assemble("hook.rom", """ org 4000h
 db "AB"
 dw init,0,0,0,0,0,0
init: ld hl,hook
 ld de,0FEDAh
 ld bc,5
 ldir
 ret
hook: ld (0D000h),sp
 ret
 ds 8000h-$""")
        self.assertEqual(self.basic("PRINT HEX$(PEEK(&HD001))\n", "--cart", rom), "C1\n")

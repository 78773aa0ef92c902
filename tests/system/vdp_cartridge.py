"""Writes cartridges that drive the VDP through its ports and log what they read."""

import struct

LOG = 0xC000
END_MARK = b"done"

# R#0 and R#1 of each mode.
MODES = {"G1": (0, 0), "G2": (2, 0), "MC": (0, 8), "T1": (0, 16), "G3": (4, 0), "T2": (4, 16),
         "G4": (6, 0), "G5": (8, 0), "G6": (10, 0), "G7": (14, 0),
         "T1+G2": (2, 16), "MC+G2": (2, 8), "T1+MC": (0, 24)}
DISPLAY_ON = 0x40

ROUTINES = """
send:   pop hl          ; followed by a port, a count and the bytes
        ld c,(hl)
        inc hl
        ld b,(hl)
        inc hl
slow:   outi            ; at a pace that a TMS9918A can follow
        nop
        jr nz,slow
        jp (hl)
noise:  add hl,hl       ; BC pseudo-random bytes from the seed in HL, each ANDed with D
        sbc a,a
        and 2Dh
        xor l
        ld l,a
        add a,h
        and d
        out (98h),a
        dec bc
        ld a,b
        or c
        jr nz,noise
        ret
log:    ld (ix),a
        inc ix
        ret
await:  ld bc,0         ; counts in BC until the status, ANDed with D, is E
again:  inc bc
        in a,(99h)
        and d
        cp e
        jp nz,again
        ret
"""


class Cartridge:
    """Each method adds code. The program runs with interrupts off, and logs END_MARK when it is through."""

    def __init__(self, tms=False):
        self.tms = tms
        self.lines = []
        self.logged = []  # what each byte of the log is
        self.register(1, 0x80 if tms else 0)

    def code(self, *lines):
        self.lines += [f"\t{line}" for line in lines]

    def send(self, port, data):
        for start in range(0, len(data), 256):
            part = data[start:start + 256]
            self.code("call send", f"db {port},{len(part) % 256}," + ",".join(map(str, part)))

    def register(self, number, value):
        self.send(0x99, [value, 0x80 | number])

    def mode(self, name, r1_bits=0):
        r0, r1 = MODES[name]
        self.register(0, r0)
        self.register(1, r1 | r1_bits | (0x80 if self.tms else 0))

    def aim(self, address):
        if not self.tms:
            self.register(14, address >> 14)
        self.send(0x99, [address & 0xFF, 0x40 | address >> 8 & 0x3F])

    def store(self, address, data):
        self.aim(address)
        self.send(0x98, data)

    def noise(self, address, count, seed, mask=0xFF):
        self.aim(address)
        self.code(f"ld hl,{seed | 1}", f"ld bc,{count % 65536}", f"ld d,{mask}", "call noise")

    def palette(self, data):
        self.register(16, 0)
        self.send(0x9A, data)

    def command(self, sx, sy, dx, dy, nx, ny, colour, argument, code):
        self.register(17, 32)
        self.send(0x9B, struct.pack("<6H3B", sx, sy, dx, dy, nx, ny, colour, argument, code))

    def select_status(self, number):
        if not self.tms:
            self.register(15, number)

    def await_status(self, number, mask, value):
        self.select_status(number)
        self.code(f"ld de,{mask << 8 | value}", "call await")

    def await_command(self):
        self.await_status(2, 1, 0)

    def await_retrace(self):
        """Leaves S#0's flags clear."""
        self.select_status(0)
        self.code("in a,(99h)")
        self.await_status(0, 0x80, 0x80)

    def pause(self, lines):
        self.code(f"ld bc,{lines * 228 // 30}", "dec bc", "ld a,b", "or c", "jr nz,$-3")

    def log_status(self, number, what, mask=0xFF):
        self.select_status(number)
        self.code("in a,(99h)", f"and {mask}", "call log")
        self.logged.append(f"S#{number} {what}")

    def log_wait(self, what):
        """The turns, of 43 cycles each, that the last wait took."""
        self.code("ld a,c", "call log", "ld a,b", "call log")
        self.logged += [what, what]

    def source(self, forever=()):
        """`forever` is the lines of the loop that the program ends in."""
        mark = [f"\tld a,{byte}\n\tcall log" for byte in END_MARK]
        return "\n".join(["\torg 4000h", '\tdb "AB"', "\tdw start", "\tds 12", ROUTINES, "start:\tdi",
                          f"\tld ix,{LOG}", *self.lines, *mark, "forever:", *forever, "\tjp forever",
                          "\tds 8000h-$"])

    def read_log(self, memory):
        """The logged bytes, or None if the program did not get through."""
        end = LOG + len(self.logged)
        return memory[LOG:end] if memory[end:end + len(END_MARK)] == END_MARK else None

"""Cartridges made from a seed must do the same here as on openMSX, both running C-BIOS.

TTYMSX_SEED chooses another set of them.
"""

import os
import random
import struct
import unittest

import openmsx
from harness import ProgramTest
from vdp_cartridge import DISPLAY_ON, MODES, Cartridge

try:
    from PIL import Image, ImageChops
except ImportError:
    Image = None

SEED = int(os.environ.get("TTYMSX_SEED", "1"))
SECONDS = 12
BITMAP_MODES = ["G4", "G5", "G6", "G7"]
TMS_MODES = ["G1", "G2", "MC", "T1", "T1+G2", "MC+G2", "T1+MC"]
POINT, PSET, SRCH, LINE, LMMV, LMMM, LMCM, LMMC, HMMV, HMMM, YMMM, HMMC = range(0x40, 0x100, 0x10)
DIY = 8


def fill_vram(cart, rng):
    if cart.tms:
        cart.noise(0, 0x4000, rng.getrandbits(16))
        return
    cart.mode("G4")
    cart.register(8, 8)
    for half in (0, 0x10000):
        cart.noise(half, 0x10000, rng.getrandbits(16))


def add_command(cart, rng, width):
    def x():
        return rng.choice([rng.randrange(width)] * 4 + [rng.randrange(4), width - 1 - rng.randrange(4),
                                                        rng.randrange(512)])

    def y():
        return rng.choice([rng.randrange(1024), rng.randrange(4), 1023 - rng.randrange(4)])

    code = rng.randrange(POINT, 0x100)
    kind, argument = code & 0xF0, rng.randrange(16)
    dy, nx, ny = y(), rng.choice([rng.randrange(40)] * 5 + [rng.randrange(512)]), rng.randrange(1, 8)
    if kind == LINE:
        ny = rng.randrange(nx + 1)
        dy = max(dy, nx + 1) if argument & DIY else dy  # going up past row 0 is not defined
    elif kind in (LMCM, LMMC, HMMC):
        nx, ny = rng.randrange(4, 10), rng.randrange(1, 3)
    sy = y()
    sy ^= sy == dy  # openMSX runs away if a copy leaves both above row 0
    cart.command(x(), sy, x(), dy, nx, ny, rng.getrandbits(8), argument, code)
    what = f"after command {code:02X}h"
    if kind in (LMMC, HMMC):
        for _ in range(nx * ny):
            cart.register(44, rng.getrandbits(8))
    elif kind == LMCM:
        for _ in range(nx * ny):
            cart.log_status(7, what)
    cart.await_command()
    cart.log_status(2, what, 0x91)
    for number in {POINT: [7], SRCH: [8, 9]}.get(kind, []):
        cart.log_status(number, what)
    if kind in (LMMV, LMMM, HMMV, HMMM, YMMM, LINE):  # shows where SY and DY were left
        cart.send(0x99, [1, 0x80 | 42, 0, 0x80 | 43, LMMM | 3, 0x80 | 46])
        cart.await_command()


def command_cartridge(rng, mode):
    cart = Cartridge()
    fill_vram(cart, rng)
    cart.mode(mode)
    for _ in range(90):
        add_command(cart, rng, 512 if mode in ("G5", "G6") else 256)
    return cart


def place_sprites(cart, rng, mode, count):
    """Bunches them, so that they crowd and meet. The table is at 1E00h."""
    centre_x, centre_y, spread = rng.choice([0, 128, 250]), rng.choice([0, 100, 190, 210]), rng.choice([8, 30, 120])
    table = []
    for _ in range(count):
        table += [(centre_y + rng.randint(-spread, spread)) % 256, (centre_x + rng.randint(-spread, spread)) % 256,
                  rng.getrandbits(8), rng.getrandbits(8)]
    second_mode = MODES[mode][0] > 2
    cart.store(0x1E00, table + [216 if second_mode else 208])
    cart.register(5, 0x3F if second_mode else 0x3C)
    if not cart.tms:
        cart.register(11, 0)


def sprite_cartridge(rng, modes, tms):
    cart = Cartridge(tms)
    fill_vram(cart, rng)
    for scene in range(40):
        mode = rng.choice(modes)
        cart.mode(mode, rng.randrange(4))
        cart.register(6, rng.randrange(3))
        if not tms:
            for number, value in (8, rng.choice([8, 0x28])), (9, rng.choice([0, 0x80])), (23, rng.choice([0, 0, 77])):
                cart.register(number, value)
        place_sprites(cart, rng, mode, rng.choice([2, 3, 6, 12, 32]))
        cart.await_retrace()
        if not tms:
            cart.log_status(5, "", 0)
        cart.mode(mode, DISPLAY_ON | rng.randrange(4))
        cart.pause(275)
        cart.mode(mode)
        for number in [0] if tms else [0, 3, 4, 6, 5]:
            cart.log_status(number, f"in scene {scene}, {mode}")
    return cart


def picture_cartridge(rng, mode, tms):
    cart = Cartridge(tms)
    fill_vram(cart, rng)
    for number in (2, 3, 4, 6, 7):
        cart.register(number, rng.getrandbits(8) | rng.choice([0, 0x1F]))
    if not tms:
        cart.palette(rng.randbytes(32))
        for number, bits in (9, 0x80), (10, 7), (12, 0xFF), (23, 0xFF):
            cart.register(number, rng.getrandbits(8) & bits)
        cart.register(8, rng.choice([8, 8, 0x28]))
        cart.register(13, rng.choice([0, 0x10]))
    cart.mode(mode)
    place_sprites(cart, rng, mode, 32)
    cart.mode(mode, DISPLAY_ON | rng.randrange(4))
    return cart


def split_loop():
    """Changes the page, scroll, palette and mode in the borders of rows that R#19 picks."""
    loop = Cartridge()
    loop.lines.clear()
    loop.await_retrace()
    for number, value in (0, 0x16), (2, 0x1F), (23, 0), (19, 40):
        loop.register(number, value)
    loop.palette([0x70, 0])
    loop.select_status(1)
    for next_row, port, data in ((80, 0x99, [0x3F, 0x82]), (120, 0x9A, [0x07, 7]), (190, 0x99, [30, 0x97]),
                                 (255, 0x99, [0x18, 0x80])):
        loop.register(16, 0)
        loop.code(f"ld c,{port}", f"ld hl,{data[1] << 8 | data[0]}", "in a,(99h)", "rra", "jr nc,$-3",
                  "out (c),l", "out (c),h")
        loop.register(19, next_row)
    return loop.lines


@unittest.skipUnless(openmsx.PRESENT, "openMSX and C-BIOS are not installed")
class ComparisonTest(ProgramTest):
    def run_both(self, carts, forever=(), pictures=False):
        """Gives each cartridge's name, our result and openMSX's."""
        machine = "msx1" if next(iter(carts.values())).tms else "msx2"
        roms = [self.assemble(f"{index}.rom", cart.source(forever)) for index, cart in enumerate(carts.values())]
        for name, rom, theirs in zip(carts, roms, openmsx.run(self.folder, roms, SECONDS, machine, pictures)):
            self.basic("", "--firmware", "cbios", "--machine", machine, "--cart", rom, "--seconds", SECONDS,
                       "--dump-vram", "vram", "--dump-memory", "memory",
                       *(["--screenshot", "ours.png"] if pictures else []))
            vram, memory = ((self.folder / dump).read_bytes() for dump in ("vram", "memory"))
            yield name, openmsx.Result(vram, memory, self.folder / "ours.png"), theirs

    def logs(self, cart, *results):
        logs = [cart.read_log(result.memory) for result in results]
        self.assertNotIn(None, logs, "the cartridge did not finish")
        return logs

    def check_state(self, carts):
        for name, ours, theirs in self.run_both(carts):
            with self.subTest(name):
                pairs = zip(carts[name].logged, *self.logs(carts[name], ours, theirs))
                self.assertEqual([f"{what}: {a:02X}h, not {b:02X}h" for what, a, b in pairs if a != b], [])
                wrong = [hex(address) for address, byte in enumerate(theirs.vram) if ours.vram[address] != byte]
                self.assertEqual(wrong[:8], [], "VRAM differs")

    def check_pictures(self, carts, forever=(), wrong_rows=0):
        if not Image:
            self.skipTest("Pillow is not installed")
        for name, ours, theirs in self.run_both(carts, forever, pictures=True):
            with self.subTest(name):
                rows = differing_rows(ours.screenshot, theirs.screenshot, carts[name].tms)
                self.assertLessEqual(len(rows), wrong_rows, f"rows differ, first {rows[:12]}")

    def test_commands(self):
        rng = random.Random(SEED)
        self.check_state({mode: command_cartridge(rng, mode) for mode in BITMAP_MODES})

    def test_sprite_flags(self):
        rng = random.Random(SEED)
        self.check_state({"mode 1": sprite_cartridge(rng, ["G1", "G2", "MC"], False),
                          "mode 2": sprite_cartridge(rng, ["G3"] + BITMAP_MODES, False)})

    def test_tms_sprite_flags(self):
        self.check_state({"TMS": sprite_cartridge(random.Random(SEED), ["G1", "G2", "MC"], True)})

    def test_pictures(self):
        rng = random.Random(SEED)
        modes = ["G1", "G2", "G3", "MC", "T1", "T2", "T1+G2", "MC+G2", "T1+MC"] + BITMAP_MODES
        self.check_pictures({mode: picture_cartridge(rng, mode, False) for mode in modes})

    def test_tms_pictures(self):
        rng = random.Random(SEED)
        self.check_pictures({mode: picture_cartridge(rng, mode, True) for mode in TMS_MODES})

    def test_interlaced_pages(self):
        cart = picture_cartridge(random.Random(SEED), "G6", False)
        for number, value in (2, 0x3F), (13, 0), (9, 0x8C):
            cart.register(number, value)
        self.check_pictures({"G6": cart})

    def test_changes_in_mid_frame(self):
        """A row is drawn whole, so each of the four that a change falls in may differ."""
        cart = picture_cartridge(random.Random(SEED), "G4", False)
        for number, value in (8, 0x2A), (13, 0):
            cart.register(number, value)
        self.check_pictures({"splits": cart}, split_loop(), wrong_rows=4)

    def test_command_durations(self):
        cart = Cartridge()
        cart.register(9, 0x80)
        for load, (r1, r8) in {"blank": (0, 8), "no sprites": (DISPLAY_ON, 10), "sprites": (DISPLAY_ON, 8)}.items():
            cart.mode("G7", r1)
            cart.register(8, r8)
            for code in LMMV, LMMM, HMMV, HMMM, YMMM, LINE:
                for nx, ny in [(255, 0), (255, 255)] if code == LINE else [(256, 12), (8, 200)]:
                    cart.await_retrace()
                    cart.pause(60)
                    cart.command(0, 0, 248 if nx == 8 else 0, 256, nx, ny, 0, 0, code)
                    cart.await_command()
                    cart.log_wait(f"{code:02X}h, {nx}x{ny}, {load}")
        for _, *results in self.run_both({"durations": cart}):
            ours, theirs = (struct.unpack(f"<{len(log) // 2}H", log) for log in self.logs(cart, *results))
            self.assertEqual([f"{what}: {a}, not {b}" for what, a, b in zip(cart.logged[::2], ours, theirs)
                              if abs(a - b) > b * 0.05], [])


def differing_rows(our_path, their_path, tms):
    """Ours is the active area; theirs is twice the size, and centred in its borders."""
    ours, theirs = (Image.open(path).convert("RGB") for path in (our_path, their_path))
    text = ours.width % 240 == 0
    width, height = 480 if text else 512, ours.height if ours.height > 240 else 2 * ours.height
    left, top = 64 + (18 if text else 0), (480 - height) // 2
    difference = ImageChops.difference(ours.resize((width, height), Image.NEAREST),
                                       theirs.crop((left, top, left + width, top + height)))
    tolerance = 48 if tms else 8  # the TMS9918A's colours are analogue, and nobody agrees on them
    wrong = difference.point(lambda value: value > tolerance)
    return [y // 2 for y in range(0, height, 2) if wrong.crop((0, y, width, y + 2)).getbbox()]


if __name__ == "__main__":
    unittest.main()

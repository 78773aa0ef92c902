"""Runs cartridges on openMSX with C-BIOS, as the reference for the hardware."""

import os
import shutil
import subprocess
from collections import namedtuple
from pathlib import Path

MACHINES = {"msx1": "C-BIOS_MSX1_JP", "msx2": "C-BIOS_MSX2_JP"}  # the two that run at 60 Hz
PRESENT = bool(shutil.which("openmsx")) and Path("/usr/share/cbios").is_dir()

Result = namedtuple("Result", "vram memory screenshot")

# Unthrottled, openMSX skips most frames, so it goes at true speed just before each screenshot.
SCRIPT = """
after realtime 60 {exit 1}
set throttle off; set mute on; set sound_driver null; set auto_enable_reverse off; set save_settings_on_exit off
set gamma 1.0; set blur 0; set scanline 0; set glow 0; set deinterlace on
proc dump {what size name} {
    set file [open $name wb]
    puts -nonewline $file [debug read_block $what 0 $size]
    close $file
}
proc finish {cartridge rest} {
    dump VRAM [debug size "physical VRAM"] $cartridge.vram
    dump memory 65536 $cartridge.memory
    if {$::renderer ne "none"} {screenshot -raw -doublesize $cartridge.png}
    begin $rest
}
proc begin {cartridges} {
    if {$cartridges eq ""} {exit; return}
    set cartridge [lindex $cartridges 0]
    set ::power off; carta $cartridge; set ::power on
    set ::throttle off; set ::maxframeskip 100
    after time [expr {$::seconds - 0.1}] {set ::throttle on; set ::maxframeskip 0}
    after time $::seconds [list finish $cartridge [lrange $cartridges 1 end]]
}
"""


def run(folder, cartridges, seconds, machine="msx2", pictures=False):
    """What each cartridge has done `seconds` after power-on. A screenshot is 640x480, borders included."""
    names = " ".join(f"{{{cartridge}}}" for cartridge in cartridges)
    script = folder / "openmsx.tcl"
    script.write_text(f"{SCRIPT}\nset renderer {'SDL' if pictures else 'none'}\n"
                      f"set seconds {seconds}\nafter time 0 {{begin {{{names}}}}}\n")
    environment = dict(os.environ, HOME=str(folder), SDL_VIDEODRIVER="dummy", SDL_AUDIODRIVER="dummy")
    subprocess.run(["openmsx", "-machine", MACHINES[machine], "-script", script], env=environment, check=True,
                   capture_output=True, timeout=120)
    return [Result(Path(f"{name}.vram").read_bytes(), Path(f"{name}.memory").read_bytes(), Path(f"{name}.png"))
            for name in cartridges]

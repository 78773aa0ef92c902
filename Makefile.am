AM_CPPFLAGS = -I$(srcdir)/include -I$(srcdir)/src -D_XOPEN_SOURCE=700 -D_DEFAULT_SOURCE $(ZLIB_CFLAGS) \
	$(PORTAUDIO_CFLAGS) $(filter -I%,$(NCURSES_CFLAGS))
AM_CFLAGS = -std=c11 $(WARNINGS) -fPIC
ARFLAGS = cr
CORE_LIBS = $(ZLIB_LIBS) -lm
HOST_LIBS = $(NCURSES_LIBS) -lpthread $(CORE_LIBS)

## ---- Sources ----

noinst_LIBRARIES = libformats.a libcore.a libhost.a

libformats_a_SOURCES = \
	src/formats/archive.c src/formats/archive.h src/formats/buffer.c src/formats/buffer.h \
	src/formats/bus.h src/formats/cas.c src/formats/cas.h src/formats/characters.h \
	src/formats/charset.c src/formats/charset.h src/formats/edges.c src/formats/edges.h \
	src/formats/fat12.c src/formats/fat12.h src/formats/fat12_chain.c src/formats/fat12_chain.h \
	src/formats/fat12_volume.c src/formats/fsk.c src/formats/fsk.h src/formats/listing.c \
	src/formats/listing.h src/formats/png.c src/formats/png.h src/formats/short_name.c \
	src/formats/short_name.h src/formats/state_io.c src/formats/state_io.h src/formats/tape.c \
	src/formats/tape.h src/formats/tape_recording.c src/formats/tape_recording.h \
	src/formats/text_decoder.c src/formats/text_decoder.h src/formats/wav.c src/formats/wav.h

libcore_a_SOURCES = \
	src/cpu/disassembler.c src/cpu/disassembler.h src/cpu/opcodes.h src/cpu/z80.c src/cpu/z80.h \
	src/cpu/z80_alu.h src/cpu/z80_core.h src/cpu/z80_operands.h src/cpu/z80_prefixed.h \
	src/video/beam.c src/video/beam.h src/video/bitmap.h src/video/canvas.c src/video/canvas.h \
	src/video/colours.c src/video/colours.h src/video/command.c src/video/command.h src/video/pace.h \
	src/video/picture.h src/video/registers.c src/video/registers.h src/video/row.c src/video/row.h \
	src/video/sprites.c src/video/sprites.h src/video/state.c src/video/text.c src/video/text.h \
	src/video/tiles.h src/video/vdp.c src/video/vdp.h src/video/vram.h \
	src/sound/mixer.c src/sound/mixer.h src/sound/psg.c src/sound/psg.h src/sound/scc.c src/sound/scc.h \
	src/devices/clock_chip.c src/devices/clock_chip.h src/devices/debug_port.c src/devices/debug_port.h \
	src/devices/floppy.c src/devices/floppy.h src/devices/joystick_port.c src/devices/joystick_port.h \
	src/devices/kanji_rom.c src/devices/kanji_rom.h src/devices/light_pen.c src/devices/light_pen.h \
	src/devices/ppi.c src/devices/ppi.h src/devices/serial.c src/devices/serial.h \
	src/devices/tape_deck.c src/devices/tape_deck.h \
	src/machine/cartridge.c src/machine/cartridge.h src/machine/debugger.c src/machine/debugger.h \
	src/machine/machine.c src/machine/machine.h src/machine/mapper_guess.c src/machine/mappers.c \
	src/machine/mappers.h src/machine/ports.c src/machine/ports.h src/machine/slots.c \
	src/machine/slots.h \
	src/firmware/coroutine.c src/firmware/coroutine.h src/firmware/costs.h src/firmware/firmware.h \
	src/firmware/kernel.c src/firmware/kernel.h src/firmware/memory.c src/firmware/rom_images.c \
	src/firmware/rom_images.h src/firmware/work_area.h \
	src/firmware/basic/arrays.c src/firmware/basic/basic.h src/firmware/basic/call.c \
	src/firmware/basic/compiler_entries.c src/firmware/basic/data.c src/firmware/basic/dispatch.c \
	src/firmware/basic/errors.c src/firmware/basic/errors.h src/firmware/basic/execute.c \
	src/firmware/basic/expression.c src/firmware/basic/garbage.c src/firmware/basic/interpreter.h \
	src/firmware/basic/jumps.c src/firmware/basic/linkage.c src/firmware/basic/machine_code.c \
	src/firmware/basic/macro.c src/firmware/basic/macro.h src/firmware/basic/memory.c \
	src/firmware/basic/numeric.c src/firmware/basic/numeric.h src/firmware/basic/operators.c \
	src/firmware/basic/prompt.c src/firmware/basic/stack.c src/firmware/basic/startup.c \
	src/firmware/basic/state.h src/firmware/basic/statements.h src/firmware/basic/string_conversions.c \
	src/firmware/basic/string_functions.c src/firmware/basic/string_space.c src/firmware/basic/text.c \
	src/firmware/basic/traps.c src/firmware/basic/user_functions.c src/firmware/basic/value.c \
	src/firmware/basic/value.h src/firmware/basic/variables.c \
	src/firmware/bios/clock.c src/firmware/bios/clock.h src/firmware/bios/clock_statements.c \
	src/firmware/bios/console.c src/firmware/bios/console.h src/firmware/bios/console_entries.c \
	src/firmware/bios/console_statements.c src/firmware/bios/controllers.c \
	src/firmware/bios/controllers.h src/firmware/bios/editor.c src/firmware/bios/entries.h \
	src/firmware/bios/font.c src/firmware/bios/font.h src/firmware/bios/font_international.c \
	src/firmware/bios/font_japanese.c src/firmware/bios/function_keys.c \
	src/firmware/bios/input_statements.c src/firmware/bios/install.c src/firmware/bios/install.h \
	src/firmware/bios/interrupt.c src/firmware/bios/interrupt.h src/firmware/bios/key_layout.c \
	src/firmware/bios/key_layout.h src/firmware/bios/key_scan.c src/firmware/bios/keyboard.c \
	src/firmware/bios/keyboard.h src/firmware/bios/palette.c src/firmware/bios/palette.h \
	src/firmware/bios/printer.c src/firmware/bios/printer.h src/firmware/bios/region.h \
	src/firmware/bios/screen.c src/firmware/bios/screen.h src/firmware/bios/screen_entries.c \
	src/firmware/bios/settings.c src/firmware/bios/settings.h src/firmware/bios/slots.c \
	src/firmware/bios/slots.h src/firmware/bios/sprite_table.c src/firmware/bios/sprite_table.h \
	src/firmware/bios/startup.c src/firmware/bios/startup.h src/firmware/bios/title.c \
	src/firmware/bios/vram.c src/firmware/bios/vram.h src/firmware/bios/vram_entries.c \
	src/firmware/bios/window.c src/firmware/bios/window.h src/firmware/bios/work_area_defaults.c \
	src/firmware/disk/calls.c src/firmware/disk/directory.c src/firmware/disk/directory.h \
	src/firmware/disk/disk_file.c src/firmware/disk/disk_file.h src/firmware/disk/drive.c \
	src/firmware/disk/drive.h src/firmware/disk/medium.c src/firmware/disk/medium.h \
	src/firmware/disk/memory_disk.c src/firmware/disk/memory_disk.h src/firmware/disk/random_file.c \
	src/firmware/disk/serialize.c src/firmware/disk/state.h src/firmware/disk/system.c \
	src/firmware/disk/system.h \
	src/firmware/dos/batch.c src/firmware/dos/batch.h src/firmware/dos/boot.c src/firmware/dos/boot.h \
	src/firmware/dos/calendar.c src/firmware/dos/calendar.h src/firmware/dos/call.c \
	src/firmware/dos/call.h src/firmware/dos/clock_commands.c src/firmware/dos/command_line.c \
	src/firmware/dos/command_line.h src/firmware/dos/console.c src/firmware/dos/console.h \
	src/firmware/dos/copy_command.c src/firmware/dos/devices.c src/firmware/dos/devices.h \
	src/firmware/dos/directory_calls.c src/firmware/dos/disk_errors.c src/firmware/dos/disk_errors.h \
	src/firmware/dos/dos.h src/firmware/dos/driver.c src/firmware/dos/driver.h src/firmware/dos/fcb.c \
	src/firmware/dos/fcb.h src/firmware/dos/file_commands.c src/firmware/dos/layout.h \
	src/firmware/dos/line_editor.c src/firmware/dos/line_editor.h src/firmware/dos/memory.c \
	src/firmware/dos/memory.h src/firmware/dos/page_zero.c src/firmware/dos/page_zero.h \
	src/firmware/dos/program.c src/firmware/dos/program.h src/firmware/dos/record_calls.c \
	src/firmware/dos/shell.c src/firmware/dos/shell.h src/firmware/dos/traps.c \
	src/firmware/files/binary_file.c src/firmware/files/cartridge_device.c \
	src/firmware/files/cartridge_device.h src/firmware/files/channel.c src/firmware/files/channel.h \
	src/firmware/files/device.h src/firmware/files/file_input.c src/firmware/files/file_input.h \
	src/firmware/files/file_name.c src/firmware/files/file_statements.c src/firmware/files/input.c \
	src/firmware/files/plain_devices.c src/firmware/files/print.c src/firmware/files/program_file.c \
	src/firmware/files/program_file.h src/firmware/files/transfer.c src/firmware/files/transfer.h \
	src/firmware/graphics/arguments.c src/firmware/graphics/arguments.h \
	src/firmware/graphics/block_entries.c src/firmware/graphics/canvas.c src/firmware/graphics/canvas.h \
	src/firmware/graphics/cell_entries.c src/firmware/graphics/circle.c src/firmware/graphics/colours.c \
	src/firmware/graphics/copy.c src/firmware/graphics/draw.c src/firmware/graphics/engine.c \
	src/firmware/graphics/engine.h src/firmware/graphics/entries.c src/firmware/graphics/entries.h \
	src/firmware/graphics/lettering.c src/firmware/graphics/lettering.h src/firmware/graphics/lines.c \
	src/firmware/graphics/lines.h src/firmware/graphics/modes.c src/firmware/graphics/paint.c \
	src/firmware/graphics/paint.h src/firmware/graphics/picture.c src/firmware/graphics/picture.h \
	src/firmware/graphics/sprites.c src/firmware/graphics/vdp_access.c \
	src/firmware/math/bcd.c src/firmware/math/bcd.h src/firmware/math/functions.c \
	src/firmware/math/functions.h src/firmware/math/math_moves.c src/firmware/math/math_pack.c \
	src/firmware/math/math_pack.h src/firmware/math/number.h src/firmware/math/number_text.c \
	src/firmware/math/number_text.h src/firmware/math/using.c src/firmware/math/using.h \
	src/firmware/program/editing.c src/firmware/program/lister.c src/firmware/program/lister.h \
	src/firmware/program/program.c src/firmware/program/program.h src/firmware/program/tokenizer.c \
	src/firmware/program/tokenizer.h src/firmware/program/tokens.c src/firmware/program/tokens.h \
	src/firmware/serial/driver.c src/firmware/serial/extended_bios.c src/firmware/serial/serial.h \
	src/firmware/serial/statements.c \
	src/firmware/sound/entries.c src/firmware/sound/notation.c src/firmware/sound/notation.h \
	src/firmware/sound/player.c src/firmware/sound/player.h src/firmware/sound/queue.c \
	src/firmware/sound/queue.h src/firmware/sound/sound.c src/firmware/sound/sound.h \
	src/firmware/sound/statements.c src/firmware/sound/voice.h \
	src/firmware/tape/cas_device.c src/firmware/tape/cassette.c src/firmware/tape/cassette.h \
	src/firmware/tape/tape_statements.c \
	src/library/console.c src/library/console.h src/library/controls.c src/library/debugging.c \
	src/library/instance.c src/library/instance.h src/library/key_reads.c src/library/key_reads.h \
	src/library/learnt_keys.c src/library/learnt_keys.h src/library/listing.c src/library/looking.c \
	src/library/media.c src/library/program.c src/library/rom_watch.c src/library/rom_watch.h \
	src/library/running.c src/library/state.c src/library/system_roms.c src/library/typist.c \
	src/library/typist.h

libhost_a_SOURCES = \
	src/terminal/ansi.c src/terminal/ansi.h src/terminal/blocks.c src/terminal/blocks.h \
	src/terminal/color.c src/terminal/color.h src/terminal/curses_screen.c src/terminal/curses_screen.h \
	src/terminal/decoder.c src/terminal/decoder.h src/terminal/display.c src/terminal/display.h \
	src/terminal/grid.c src/terminal/grid.h src/terminal/lettering.c src/terminal/lettering.h \
	src/terminal/link.c src/terminal/link.h src/terminal/overlay.c src/terminal/overlay.h \
	src/terminal/print_screen.c src/terminal/print_screen.h src/terminal/raster.c src/terminal/raster.h \
	src/terminal/scale.c src/terminal/scale.h src/terminal/scene.c src/terminal/scene.h \
	src/terminal/settings.c src/terminal/settings.h src/terminal/terminal.c src/terminal/terminal.h \
	src/terminal/tile_font.c src/terminal/tile_font.h src/terminal/tty.c src/terminal/tty.h \
	src/app/convert.c src/app/convert.h src/app/option_values.c src/app/option_values.h \
	src/app/options.c src/app/options.h src/app/progress.c src/app/progress.h src/app/report.c \
	src/app/report.h src/app/signals.c src/app/signals.h \
	src/app/host/host_disk.c src/app/host/host_disk.h src/app/host/host_files.c \
	src/app/host/host_files.h src/app/host/host_folder.c src/app/host/host_listing.c \
	src/app/host/host_listing.h src/app/host/host_place.c src/app/host/host_place.h \
	src/app/media/content.c src/app/media/content.h src/app/media/demo.c src/app/media/demo.h \
	src/app/media/media.c src/app/media/media.h src/app/media/memory_disk.c src/app/media/memory_disk.h \
	src/app/media/picture_files.c src/app/media/picture_files.h src/app/media/start_plan.c \
	src/app/media/start_plan.h src/app/media/system_roms.c src/app/media/system_roms.h \
	src/app/media/tape_files.c src/app/media/tape_files.h \
	src/app/screen/audio.c src/app/screen/audio.h src/app/screen/audio_queue.c \
	src/app/screen/audio_queue.h src/app/screen/controls.c src/app/screen/controls.h \
	src/app/screen/fullscreen.c src/app/screen/fullscreen.h src/app/screen/held_keys.c \
	src/app/screen/held_keys.h src/app/screen/menu.c src/app/screen/menu.h src/app/screen/pacing.c \
	src/app/screen/pacing.h src/app/screen/path_entry.c src/app/screen/path_entry.h \
	src/app/screen/typed_keys.c src/app/screen/typed_keys.h \
	src/app/script/developer.c src/app/script/developer.h src/app/script/key_names.c \
	src/app/script/key_names.h src/app/script/recorder.c src/app/script/recorder.h \
	src/app/script/script.c src/app/script/script.h src/app/script/script_syntax.c \
	src/app/script/script_syntax.h src/app/script/script_verbs.c src/app/script/symbols.c \
	src/app/script/symbols.h \
	src/app/session/battery.c src/app/session/battery.h src/app/session/feed.c src/app/session/feed.h \
	src/app/session/input.h src/app/session/results.c src/app/session/results.h \
	src/app/session/session.c src/app/session/session.h src/app/session/session_host.c \
	src/app/session/session_run.c src/app/session/session_state.h src/app/session/stdin_text.c \
	src/app/session/stdin_text.h src/app/session/streams.c src/app/session/streams.h \
	src/app/session/transcript.c src/app/session/transcript.h

## ---- The library: one object, in which only the ttymsx_ names stay global ----

pkginclude_HEADERS = \
	include/ttymsx/files.h include/ttymsx/listing.h include/ttymsx/ttymsx.h include/ttymsx/types.h
pkgconfigdir = $(libdir)/pkgconfig
pkgconfig_DATA = ttymsx.pc
lib_LIBRARIES = libttymsx.a
libttymsx_a_SOURCES =
libttymsx_a_LIBADD = libttymsx.o

libttymsx.o: $(libcore_a_OBJECTS) $(libformats_a_OBJECTS)
	$(AM_V_GEN)$(LD) -r -o $@ $^ && $(OBJCOPY) --wildcard --keep-global-symbol='ttymsx_*' $@

## ---- The program ----

bin_PROGRAMS = ttymsx
ttymsx_SOURCES = src/app/main.c
ttymsx_LDADD = libhost.a libformats.a libttymsx.a $(HOST_LIBS)

dist_man_MANS = man/ttymsx.1 man/ttymsx.3 man/ttymsx-basic.7 man/ttymsx-internals.7
completiondir = $(datadir)/bash-completion/completions
dist_completion_DATA = src/app/completion/ttymsx

## ---- Tests and benchmarks ----

check_PROGRAMS = \
	tests/unit/audio_test tests/unit/bcd_test tests/unit/bios_test tests/unit/cartridge_test \
	tests/unit/devices_test tests/unit/dispatch_test tests/unit/fat12_test tests/unit/floppy_test \
	tests/unit/fuzz_test tests/unit/jump_table_test tests/unit/library_test tests/unit/listing_test \
	tests/unit/sound_test tests/unit/state_test tests/unit/tape_test tests/unit/terminal_input_test \
	tests/unit/terminal_picture_test tests/unit/threads_test tests/unit/vdp_block_test \
	tests/unit/vdp_test tests/unit/z80_test
tests_unit_fuzz_test_SOURCES = tests/unit/fuzz_test.c tests/fuzz/targets.c
EXTRA_PROGRAMS = tests/fuzz/driver
tests_fuzz_driver_SOURCES = tests/fuzz/driver.c tests/fuzz/targets.c
tests_fuzz_driver_LDFLAGS = -fsanitize=fuzzer
LDADD = libhost.a libcore.a libformats.a $(HOST_LIBS)

check-local: ttymsx$(EXEEXT) $(check_PROGRAMS)
	@CC='$(CC)' CFLAGS='$(CFLAGS)' $(PYTHON) -B $(srcdir)/tests/run ttymsx$(EXEEXT) $(check_PROGRAMS)

.PHONY: bench
bench: ttymsx$(EXEEXT)
	$(PYTHON) -B $(srcdir)/tests/bench/speed.py ttymsx$(EXEEXT)
	$(PYTHON) -B $(srcdir)/tests/bench/terminal.py ./ttymsx$(EXEEXT)

EXTRA_DIST = quickstart tests
CLEANFILES = libttymsx.o

dist-hook:
	find $(distdir)/tests \( -name __pycache__ -o -name '.d*' -o -name '*.o' -o -name '*_test' \) -prune \
		-exec rm -r {} +

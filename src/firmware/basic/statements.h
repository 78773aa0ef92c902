/* Every statement and function of MSX-BASIC 2.0 and Disk BASIC, by subject.
 *
 * Each is entered with fw->basic.text just past its keywords, reads its arguments through basic.h (a
 * function its brackets too), and returns with the text after them. The interpreter charges
 * COST_STATEMENT and checks that the statement ends there; the routine charges its own cost. The
 * dispatcher raises Illegal function call for the words that BASIC 1.0, or a machine with no disk
 * system, lacks, and calls the hooks of the disk words (H.DSKO to H.CVD). */
#ifndef TTYMSX_FIRMWARE_BASIC_STATEMENTS_H
#define TTYMSX_FIRMWARE_BASIC_STATEMENTS_H

#include "firmware/basic/basic.h"

/* Control flow and errors. */
void stmt_end(Firmware *fw);
void stmt_stop(Firmware *fw);
void stmt_cont(Firmware *fw);
void stmt_run(Firmware *fw);
void stmt_new(Firmware *fw);
void stmt_clear(Firmware *fw);
void stmt_for(Firmware *fw);
void stmt_next(Firmware *fw);
void stmt_goto(Firmware *fw);
void stmt_gosub(Firmware *fw);
void stmt_return(Firmware *fw);
void stmt_if(Firmware *fw);
void stmt_else(Firmware *fw);
void stmt_on(Firmware *fw);
void stmt_rem(Firmware *fw);
void stmt_tron(Firmware *fw);
void stmt_troff(Firmware *fw);
void stmt_error(Firmware *fw);
void stmt_resume(Firmware *fw);
Value fn_err(Firmware *fw);
Value fn_erl(Firmware *fw);

/* Traps. */
void stmt_interval(Firmware *fw);
void stmt_key_trap(Firmware *fw);    /* KEY, with the bracket next */
void stmt_sprite_trap(Firmware *fw); /* SPRITE, with ON, OFF or STOP next */
void stmt_strig(Firmware *fw);

/* Variables and data. */
void stmt_let(Firmware *fw);
void stmt_dim(Firmware *fw);
void stmt_erase(Firmware *fw);
void stmt_swap(Firmware *fw);
void stmt_def(Firmware *fw);
void stmt_defint(Firmware *fw);
void stmt_defsng(Firmware *fw);
void stmt_defdbl(Firmware *fw);
void stmt_defstr(Firmware *fw);
void stmt_data(Firmware *fw);
void stmt_read(Firmware *fw);
void stmt_restore(Firmware *fw);
Value fn_fn(Firmware *fw);
Value fn_fre(Firmware *fw);
Value fn_varptr(Firmware *fw);

/* Strings. */
void stmt_mid(Firmware *fw);
void stmt_lset(Firmware *fw);
void stmt_rset(Firmware *fw);
Value fn_left(Firmware *fw);
Value fn_right(Firmware *fw);
Value fn_mid(Firmware *fw);
Value fn_len(Firmware *fw);
Value fn_asc(Firmware *fw);
Value fn_chr(Firmware *fw);
Value fn_str(Firmware *fw);
Value fn_val(Firmware *fw);
Value fn_instr(Firmware *fw);
Value fn_space(Firmware *fw);
Value fn_string(Firmware *fw);
Value fn_hex(Firmware *fw);
Value fn_oct(Firmware *fw);
Value fn_bin(Firmware *fw);
Value fn_mki(Firmware *fw);
Value fn_mks(Firmware *fw);
Value fn_mkd(Firmware *fw);
Value fn_cvi(Firmware *fw);
Value fn_cvs(Firmware *fw);
Value fn_cvd(Firmware *fw);

/* Memory, ports and machine code. */
void stmt_poke(Firmware *fw);
void stmt_out(Firmware *fw);
void stmt_wait(Firmware *fw);
void stmt_time(Firmware *fw);
void stmt_call(Firmware *fw);
Value fn_peek(Firmware *fw);
Value fn_inp(Firmware *fw);
Value fn_time(Firmware *fw);
Value fn_usr(Firmware *fw);

/* Numeric functions. */
Value fn_abs(Firmware *fw);
Value fn_sgn(Firmware *fw);
Value fn_int(Firmware *fw);
Value fn_fix(Firmware *fw);
Value fn_cint(Firmware *fw);
Value fn_csng(Firmware *fw);
Value fn_cdbl(Firmware *fw);
Value fn_sqr(Firmware *fw);
Value fn_sin(Firmware *fw);
Value fn_cos(Firmware *fw);
Value fn_tan(Firmware *fw);
Value fn_atn(Firmware *fw);
Value fn_log(Firmware *fw);
Value fn_exp(Firmware *fw);
Value fn_rnd(Firmware *fw);

/* Program text and tape. */
void stmt_list(Firmware *fw);
void stmt_llist(Firmware *fw);
void stmt_auto(Firmware *fw);
void stmt_renum(Firmware *fw);
void stmt_delete(Firmware *fw);
void stmt_cload(Firmware *fw);
void stmt_csave(Firmware *fw);
void stmt_motor(Firmware *fw);

/* Keys, controllers, the clock and its battery RAM. */
void stmt_key(Firmware *fw); /* all but KEY(n) */
void stmt_get_date(Firmware *fw);
void stmt_get_time(Firmware *fw);
void stmt_set_date(Firmware *fw);
void stmt_set_time(Firmware *fw);
void stmt_set_adjust(Firmware *fw);
void stmt_set_beep(Firmware *fw);
void stmt_set_password(Firmware *fw);
void stmt_set_prompt(Firmware *fw);
void stmt_set_screen(Firmware *fw);
void stmt_set_title(Firmware *fw);
Value fn_inkey(Firmware *fw);
Value fn_stick(Firmware *fw);
Value fn_strig(Firmware *fw);
Value fn_pad(Firmware *fw);
Value fn_pdl(Firmware *fw);

/* Sound. */
void stmt_play(Firmware *fw);
void stmt_sound(Firmware *fw);
void stmt_beep(Firmware *fw);
Value fn_play(Firmware *fw);

/* Screen modes, drawing and sprites. */
void stmt_screen(Firmware *fw);
void stmt_color(Firmware *fw);
void stmt_vdp(Firmware *fw);
void stmt_base(Firmware *fw);
void stmt_vpoke(Firmware *fw);
void stmt_set_page(Firmware *fw);
void stmt_set_video(Firmware *fw);
void stmt_pset(Firmware *fw);
void stmt_preset(Firmware *fw);
void stmt_line(Firmware *fw);
void stmt_circle(Firmware *fw);
void stmt_paint(Firmware *fw);
void stmt_draw(Firmware *fw);
void stmt_sprite(Firmware *fw); /* SPRITE$(n)=, with the $ next */
void stmt_put_sprite(Firmware *fw);
void stmt_color_sprite(Firmware *fw);
void stmt_put_kanji(Firmware *fw);
void stmt_copy(Firmware *fw); /* every form: it hands two file names on to directory_copy */
Value fn_vdp(Firmware *fw);
Value fn_base(Firmware *fw);
Value fn_vpeek(Firmware *fw);
Value fn_point(Firmware *fw);
Value fn_sprite(Firmware *fw); /* with the $ next */

/* The text screen. */
void stmt_locate(Firmware *fw);
void stmt_width(Firmware *fw);
void stmt_cls(Firmware *fw);
Value fn_csrlin(Firmware *fw);
Value fn_pos(Firmware *fw);
Value fn_lpos(Firmware *fw);

/* Printing, input and files. */
void stmt_print(Firmware *fw);
void stmt_lprint(Firmware *fw);
void stmt_input(Firmware *fw);
void stmt_line_input(Firmware *fw);
void stmt_maxfiles(Firmware *fw); /* with the = next */
void stmt_open(Firmware *fw);
void stmt_close(Firmware *fw);
void stmt_load(Firmware *fw);
void stmt_save(Firmware *fw);
void stmt_merge(Firmware *fw);
void stmt_bload(Firmware *fw);
void stmt_bsave(Firmware *fw);
void stmt_run_file(Firmware *fw); /* RUN, with a string next */
Value fn_input(Firmware *fw);     /* INPUT$, with the $ next */
Value fn_eof(Firmware *fw);
Value fn_loc(Firmware *fw);
Value fn_lof(Firmware *fw);
Value fn_fpos(Firmware *fw);
Value fn_varptr_file(Firmware *fw); /* after "VARPTR(#": reads the number alone */
/* A whole statement v$=INPUT$(...), with the $ next: this form may leave C while it waits. */
void stmt_let_input(Firmware *fw, Variable target);

/* Disk BASIC. */
void stmt_files(Firmware *fw);
void stmt_lfiles(Firmware *fw);
void stmt_kill(Firmware *fw);
void stmt_name(Firmware *fw);
void stmt_field(Firmware *fw);
void stmt_get(Firmware *fw);
void stmt_put(Firmware *fw);
void stmt_dsko(Firmware *fw);
Value fn_dskf(Firmware *fw);
Value fn_dski(Firmware *fw);

#endif

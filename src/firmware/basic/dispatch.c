/* From a token to its statement or function, and the keywords that start several statements. */
#include "firmware/basic/interpreter.h"

/* What a word needs of the machine. Without that it is an Illegal function call, unless its hook takes it. */
typedef enum { NEEDS_NOTHING, NEEDS_MSX2, NEEDS_DISK, NEEDS_MSX2_OR_DISK } Needs;

typedef struct {
    uint16_t hook;
    uint8_t needs;
} Condition;

typedef struct {
    FirmwareRoutine *run;
    Condition condition;
} Statement;

typedef struct {
    Value (*evaluate)(Firmware *fw);
    Condition condition;
} Function;

static void let_keyword(Firmware *fw)
{
    fw_charge(fw, COST_LET);
    stmt_let(fw);
}

static void line_forms(Firmware *fw)
{
    (basic_accept(fw, TOKEN_INPUT) ? stmt_line_input : stmt_line)(fw);
}

static void sprite_forms(Firmware *fw)
{
    (basic_peek(fw) == '$' ? stmt_sprite : stmt_sprite_trap)(fw);
}

static void key_forms(Firmware *fw)
{
    (basic_peek(fw) == '(' ? stmt_key_trap : stmt_key)(fw);
}

static void max_files(Firmware *fw)
{
    basic_expect(fw, TOKEN_FILES);
    stmt_maxfiles(fw);
}

static void run_on_msx2(Firmware *fw, FirmwareRoutine *statement)
{
    basic_require(fw, fw->msx2);
    statement(fw);
}

static void get_forms(Firmware *fw)
{
    if (basic_accept(fw, TOKEN_TIME))
        run_on_msx2(fw, stmt_get_time);
    else if (basic_accept_word(fw, "DATE"))
        run_on_msx2(fw, stmt_get_date);
    else
        stmt_get(fw);
}

static void put_forms(Firmware *fw)
{
    if (basic_accept(fw, TOKEN_SPRITE))
        stmt_put_sprite(fw);
    else if (basic_accept_word(fw, "KANJI"))
        run_on_msx2(fw, stmt_put_kanji);
    else
        stmt_put(fw);
}

static void set_forms(Firmware *fw)
{
    const struct {
        const char *word;
        FirmwareRoutine *run;
    } forms[] = {
        {"PAGE", stmt_set_page},
        {"VIDEO", stmt_set_video},
        {"ADJUST", stmt_set_adjust},
        {"DATE", stmt_set_date},
        {"PROMPT", stmt_set_prompt},
        {"TITLE", stmt_set_title},
        {WORD('P', 'A', 'S', 'S', 'W', TOKEN_OR, 'D'), stmt_set_password},
        {WORD(TOKEN_TIME), stmt_set_time},
        {WORD(TOKEN_BEEP), stmt_set_beep},
        {WORD(TOKEN_SCREEN), stmt_set_screen},
    };
    for (size_t i = 0; i < sizeof forms / sizeof *forms; i++) {
        if (basic_accept_word(fw, forms[i].word)) {
            forms[i].run(fw);
            return;
        }
    }
    basic_error(fw, ERR_SYNTAX);
}

/* The statements that start with the name of a function. */
static void function_forms(Firmware *fw)
{
    fw->basic.text--;
    if (text_hook(fw, H_ISMI))
        return;
    if (basic_accept_word(fw, WORD(TOKEN_FUNCTION, FUNCTION_MID)))
        stmt_mid(fw);
    else if (basic_accept_word(fw, WORD(TOKEN_FUNCTION, FUNCTION_STRIG)))
        stmt_strig(fw);
    else if (trap_accept_interval(fw))
        stmt_interval(fw);
    else
        basic_error(fw, ERR_SYNTAX);
}

/* Words that exist only to be given a meaning through their hooks. */
static void reserved_statement(Firmware *fw)
{
    basic_error(fw, ERR_ILLEGAL_CALL);
}

static Value reserved_function(Firmware *fw)
{
    basic_error(fw, ERR_ILLEGAL_CALL);
}

static const Statement statements[UINT8_MAX + 1] = {
    [TOKEN_END] = {.run = stmt_end},
    [TOKEN_FOR] = {.run = stmt_for},
    [TOKEN_NEXT] = {.run = stmt_next},
    [TOKEN_DATA] = {.run = stmt_data},
    [TOKEN_INPUT] = {.run = stmt_input},
    [TOKEN_DIM] = {.run = stmt_dim},
    [TOKEN_READ] = {.run = stmt_read},
    [TOKEN_LET] = {.run = let_keyword},
    [TOKEN_GOTO] = {.run = stmt_goto},
    [TOKEN_RUN] = {.run = stmt_run},
    [TOKEN_IF] = {.run = stmt_if},
    [TOKEN_RESTORE] = {.run = stmt_restore},
    [TOKEN_GOSUB] = {.run = stmt_gosub},
    [TOKEN_RETURN] = {.run = stmt_return},
    [TOKEN_REM] = {.run = stmt_rem},
    [TOKEN_STOP] = {.run = stmt_stop},
    [TOKEN_PRINT] = {.run = stmt_print},
    [TOKEN_CLEAR] = {.run = stmt_clear},
    [TOKEN_LIST] = {.run = stmt_list},
    [TOKEN_NEW] = {.run = stmt_new},
    [TOKEN_ON] = {.run = stmt_on},
    [TOKEN_WAIT] = {.run = stmt_wait},
    [TOKEN_DEF] = {.run = stmt_def},
    [TOKEN_POKE] = {.run = stmt_poke},
    [TOKEN_CONT] = {.run = stmt_cont},
    [TOKEN_CSAVE] = {.run = stmt_csave},
    [TOKEN_CLOAD] = {.run = stmt_cload},
    [TOKEN_OUT] = {.run = stmt_out},
    [TOKEN_LPRINT] = {.run = stmt_lprint},
    [TOKEN_LLIST] = {.run = stmt_llist},
    [TOKEN_CLS] = {.run = stmt_cls},
    [TOKEN_WIDTH] = {.run = stmt_width},
    [TOKEN_ELSE] = {.run = stmt_else},
    [TOKEN_TRON] = {.run = stmt_tron},
    [TOKEN_TROFF] = {.run = stmt_troff},
    [TOKEN_SWAP] = {.run = stmt_swap},
    [TOKEN_ERASE] = {.run = stmt_erase},
    [TOKEN_ERROR] = {.run = stmt_error},
    [TOKEN_RESUME] = {.run = stmt_resume},
    [TOKEN_DELETE] = {.run = stmt_delete},
    [TOKEN_AUTO] = {.run = stmt_auto},
    [TOKEN_RENUM] = {.run = stmt_renum},
    [TOKEN_DEFSTR] = {.run = stmt_defstr},
    [TOKEN_DEFINT] = {.run = stmt_defint},
    [TOKEN_DEFSNG] = {.run = stmt_defsng},
    [TOKEN_DEFDBL] = {.run = stmt_defdbl},
    [TOKEN_LINE] = {.run = line_forms},
    [TOKEN_OPEN] = {.run = stmt_open},
    [TOKEN_FIELD] = {stmt_field, {H_FIEL, NEEDS_DISK}},
    [TOKEN_GET] = {.run = get_forms},
    [TOKEN_PUT] = {.run = put_forms},
    [TOKEN_CLOSE] = {.run = stmt_close},
    [TOKEN_LOAD] = {.run = stmt_load},
    [TOKEN_MERGE] = {.run = stmt_merge},
    [TOKEN_FILES] = {stmt_files, {H_FILE, NEEDS_DISK}},
    [TOKEN_LSET] = {stmt_lset, {H_LSET, NEEDS_DISK}},
    [TOKEN_RSET] = {stmt_rset, {H_RSET, NEEDS_DISK}},
    [TOKEN_SAVE] = {.run = stmt_save},
    [TOKEN_LFILES] = {stmt_lfiles, {H_FILE, NEEDS_DISK}},
    [TOKEN_CIRCLE] = {.run = stmt_circle},
    [TOKEN_COLOR] = {.run = stmt_color},
    [TOKEN_DRAW] = {.run = stmt_draw},
    [TOKEN_PAINT] = {.run = stmt_paint},
    [TOKEN_BEEP] = {.run = stmt_beep},
    [TOKEN_PLAY] = {.run = stmt_play},
    [TOKEN_PSET] = {.run = stmt_pset},
    [TOKEN_PRESET] = {.run = stmt_preset},
    [TOKEN_SOUND] = {.run = stmt_sound},
    [TOKEN_SCREEN] = {.run = stmt_screen},
    [TOKEN_VPOKE] = {.run = stmt_vpoke},
    [TOKEN_SPRITE] = {.run = sprite_forms},
    [TOKEN_VDP] = {.run = stmt_vdp},
    [TOKEN_BASE] = {.run = stmt_base},
    [TOKEN_CALL] = {.run = stmt_call},
    [TOKEN_TIME] = {.run = stmt_time},
    [TOKEN_KEY] = {.run = key_forms},
    [TOKEN_MAX] = {.run = max_files},
    [TOKEN_MOTOR] = {.run = stmt_motor},
    [TOKEN_BLOAD] = {.run = stmt_bload},
    [TOKEN_BSAVE] = {.run = stmt_bsave},
    [TOKEN_DSKO] = {stmt_dsko, {H_DSKO, NEEDS_DISK}},
    [TOKEN_SET] = {set_forms, {H_SETS, NEEDS_MSX2}},
    [TOKEN_NAME] = {stmt_name, {H_NAME, NEEDS_DISK}},
    [TOKEN_KILL] = {stmt_kill, {H_KILL, NEEDS_DISK}},
    [TOKEN_IPL] = {reserved_statement, {H_IPL, NEEDS_NOTHING}},
    [TOKEN_COPY] = {stmt_copy, {H_COPY, NEEDS_MSX2_OR_DISK}},
    [TOKEN_CMD] = {reserved_statement, {H_CMD, NEEDS_NOTHING}},
    [TOKEN_LOCATE] = {.run = stmt_locate},
    [TOKEN_FUNCTION] = {.run = function_forms},
    ['_'] = {.run = stmt_call},
};

static const Function functions[UINT8_MAX + 1] = {
    [TOKEN_INPUT] = {.evaluate = fn_input},
    [TOKEN_PLAY] = {.evaluate = fn_play},
    [TOKEN_SPRITE] = {.evaluate = fn_sprite},
    [TOKEN_VDP] = {.evaluate = fn_vdp},
    [TOKEN_BASE] = {.evaluate = fn_base},
    [TOKEN_TIME] = {.evaluate = fn_time},
    [TOKEN_USR] = {.evaluate = fn_usr},
    [TOKEN_FN] = {.evaluate = fn_fn},
    [TOKEN_ERL] = {.evaluate = fn_erl},
    [TOKEN_ERR] = {.evaluate = fn_err},
    [TOKEN_STRING] = {.evaluate = fn_string},
    [TOKEN_INSTR] = {.evaluate = fn_instr},
    [TOKEN_VARPTR] = {.evaluate = fn_varptr},
    [TOKEN_CSRLIN] = {.evaluate = fn_csrlin},
    [TOKEN_ATTR] = {reserved_function, {H_ATTR, NEEDS_NOTHING}},
    [TOKEN_DSKI] = {fn_dski, {H_DSKI, NEEDS_DISK}},
    [TOKEN_INKEY] = {.evaluate = fn_inkey},
    [TOKEN_POINT] = {.evaluate = fn_point},
};

/* By the code after TOKEN_FUNCTION. */
static const Function prefixed_functions[UINT8_MAX + 1] = {
    [FUNCTION_LEFT] = {.evaluate = fn_left},        [FUNCTION_RIGHT] = {.evaluate = fn_right},
    [FUNCTION_MID] = {.evaluate = fn_mid},          [FUNCTION_SGN] = {.evaluate = fn_sgn},
    [FUNCTION_INT] = {.evaluate = fn_int},          [FUNCTION_ABS] = {.evaluate = fn_abs},
    [FUNCTION_SQR] = {.evaluate = fn_sqr},          [FUNCTION_RND] = {.evaluate = fn_rnd},
    [FUNCTION_SIN] = {.evaluate = fn_sin},          [FUNCTION_LOG] = {.evaluate = fn_log},
    [FUNCTION_EXP] = {.evaluate = fn_exp},          [FUNCTION_COS] = {.evaluate = fn_cos},
    [FUNCTION_TAN] = {.evaluate = fn_tan},          [FUNCTION_ATN] = {.evaluate = fn_atn},
    [FUNCTION_FRE] = {.evaluate = fn_fre},          [FUNCTION_INP] = {.evaluate = fn_inp},
    [FUNCTION_POS] = {.evaluate = fn_pos},          [FUNCTION_LEN] = {.evaluate = fn_len},
    [FUNCTION_STR] = {.evaluate = fn_str},          [FUNCTION_VAL] = {.evaluate = fn_val},
    [FUNCTION_ASC] = {.evaluate = fn_asc},          [FUNCTION_CHR] = {.evaluate = fn_chr},
    [FUNCTION_PEEK] = {.evaluate = fn_peek},        [FUNCTION_VPEEK] = {.evaluate = fn_vpeek},
    [FUNCTION_SPACE] = {.evaluate = fn_space},      [FUNCTION_OCT] = {.evaluate = fn_oct},
    [FUNCTION_HEX] = {.evaluate = fn_hex},          [FUNCTION_LPOS] = {.evaluate = fn_lpos},
    [FUNCTION_BIN] = {.evaluate = fn_bin},          [FUNCTION_CINT] = {.evaluate = fn_cint},
    [FUNCTION_CSNG] = {.evaluate = fn_csng},        [FUNCTION_CDBL] = {.evaluate = fn_cdbl},
    [FUNCTION_FIX] = {.evaluate = fn_fix},          [FUNCTION_STICK] = {.evaluate = fn_stick},
    [FUNCTION_STRIG] = {.evaluate = fn_strig},      [FUNCTION_PDL] = {.evaluate = fn_pdl},
    [FUNCTION_PAD] = {.evaluate = fn_pad},          [FUNCTION_DSKF] = {fn_dskf, {H_DSKF, NEEDS_DISK}},
    [FUNCTION_FPOS] = {.evaluate = fn_fpos},        [FUNCTION_CVI] = {fn_cvi, {H_CVI, NEEDS_DISK}},
    [FUNCTION_CVS] = {fn_cvs, {H_CVS, NEEDS_DISK}}, [FUNCTION_CVD] = {fn_cvd, {H_CVD, NEEDS_DISK}},
    [FUNCTION_EOF] = {.evaluate = fn_eof},          [FUNCTION_LOC] = {.evaluate = fn_loc},
    [FUNCTION_LOF] = {.evaluate = fn_lof},          [FUNCTION_MKI] = {fn_mki, {H_MKI, NEEDS_DISK}},
    [FUNCTION_MKS] = {fn_mks, {H_MKS, NEEDS_DISK}}, [FUNCTION_MKD] = {fn_mkd, {H_MKD, NEEDS_DISK}},
};

/* Calls the word's hook. False if that has done the work. */
static bool is_ours(Firmware *fw, Condition condition)
{
    if (text_hook(fw, condition.hook))
        return false;
    unsigned has = (fw->msx2 ? NEEDS_MSX2 : 0) | (fw->has_disk ? NEEDS_DISK : 0);
    basic_require(fw, condition.needs == NEEDS_NOTHING || (condition.needs & has));
    return true;
}

void dispatch_statement(Firmware *fw, uint8_t token)
{
    const Statement *statement = &statements[token];
    if (!statement->run)
        basic_error(fw, ERR_SYNTAX);
    if (!statement->condition.hook || is_ours(fw, statement->condition))
        statement->run(fw);
}

Value dispatch_function(Firmware *fw, uint8_t token)
{
    const Function *function = &functions[token];
    if (token == TOKEN_FUNCTION) {
        if (text_hook(fw, H_OKNO) || text_hook(fw, H_FING))
            return value_from_dac(fw);
        function = &prefixed_functions[fw_peek(fw, fw->basic.text++)];
    }
    if (!function->evaluate)
        basic_error(fw, ERR_SYNTAX);
    if (function->condition.hook && !is_ours(fw, function->condition))
        return value_from_dac(fw);
    return function->evaluate(fw);
}

bool dispatch_knows_token(uint8_t token)
{
    return statements[token].run || functions[token].evaluate;
}

bool dispatch_knows_function(uint8_t code)
{
    return prefixed_functions[code].evaluate != NULL;
}

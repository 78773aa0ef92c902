/* What the original firmware's operations take, in Z80 cycles, as measured from outside. Everything that
 * applies is charged; the split between the parts is a convention, and only the sums are real. */
#ifndef TTYMSX_FIRMWARE_COSTS_H
#define TTYMSX_FIRMWARE_COSTS_H

/* The frame interrupt. */
enum {
    COST_INTERRUPT = 950, /* acceptance to return, without the scan */
    COST_KEY_SCAN = 3750, /* keys and triggers */
    COST_DISK_TIMER_HOOK = 2750,
    COST_PLAY_VOICE_TICK = 330, /* each voice sounding */
    COST_PLAY_NOTE_START = 3500,
};

/* Program text. */
enum {
    COST_STATEMENT = 400, /* not the first after THEN or ELSE */
    COST_LINE_ENTRY = 175,
    COST_BLANK = 80,
    COST_REM = 450,
    COST_REM_CHAR = 180,
    COST_DATA = 450,
    COST_DATA_CHAR = 240,
    COST_SKIP_CONSTANT = 500, /* after a false IF or an ELSE */
    COST_SKIP_QUOTED_CHAR = 180,
    COST_SKIP_BYTE = 250,
};

/* Expressions. */
enum {
    COST_EXPRESSION = 1050,
    COST_BRACKETS = 500,
    COST_UNARY = 850,
    COST_CONSTANT_INTEGER = 700,
    COST_CONSTANT_SINGLE = 1000,
    COST_CONSTANT_DOUBLE = 1300,
    COST_CONSTANT_STRING = 1300,
    COST_CONSTANT_STRING_CHAR = 65,
    COST_CONSTANT_BINARY = 550,
    COST_CONSTANT_BINARY_DIGIT = 180,
};

/* Variables. */
enum {
    COST_FIND_VARIABLE = 1150,
    COST_VARIABLE_PASSED = 115, /* each one made earlier */
    COST_NAME_CHAR = 175,       /* after the first */
    COST_FIND_ELEMENT = 1900,
    COST_SUBSCRIPT = 1600, /* after the first */
    COST_ARRAY_PASSED = 190,
    COST_READ_INTEGER = 230,
    COST_READ_SINGLE = 310,
    COST_READ_DOUBLE = 480,
    COST_READ_STRING = 330,
    COST_LET = 170, /* the keyword itself */
    COST_STORE_SINGLE = 80,
    COST_STORE_DOUBLE = 250,
    COST_STORE_STRING = 100,
    COST_COPY_STRING = 850,
    COST_COPY_STRING_CHAR = 55,
    COST_MAKE_VARIABLE = 2300,
    COST_MOVE_ARRAY_BYTE = 94,
    COST_DIM_BYTE = 78,
};

/* Conversions and operators. */
enum {
    COST_INTEGER_TO_REAL = 2200,
    COST_ZERO_TO_REAL = 600,
    COST_REAL_TO_INTEGER = 600,
    COST_REAL_TO_INTEGER_DIGIT = 230,
    COST_REAL_TO_ADDRESS = 4000, /* from 32768 up */
    COST_CHANGE_PRECISION = 500,
    COST_INTEGER_ADD = 1350, /* also subtraction and the logical operators */
    COST_INTEGER_COMPARE = 1650,
    COST_INTEGER_MULTIPLY = 2700,
    COST_INTEGER_DIVIDE = 3550, /* also MOD */
    COST_REAL_ADD = 3500,
    COST_SINGLE_COMPARE = 1800,
    COST_DOUBLE_COMPARE = 2700,
    COST_REAL_MULTIPLY = 7600,
    COST_REAL_MULTIPLY_DIGIT = 1350, /* each significant digit on the right */
    COST_REAL_DIVIDE = 5500,
    COST_REAL_DIVIDE_DIGIT = 2400, /* each significant digit of the divisor */
    COST_REAL_DIVIDE_STEP = 310,   /* times the sum of the quotient's digits */
    COST_REAL_WITH_ZERO = 2200,    /* instead, when an operand is 0 */
    COST_POWER_BIT = 2700,         /* whole base, each bit of the exponent */
    COST_POWER_FRACTIONAL = 720000,
    COST_MATH_MOVE_BYTE = 46, /* a guess */
};

/* Functions. */
enum {
    COST_SIMPLE_FUNCTION = 550, /* ABS, SGN, CINT, CSNG, CDBL, POS, INT of an integer */
    COST_INT = 1000,            /* also FIX */
    COST_RND = 26000,
    COST_SIN = 270000,
    COST_COS = 275000,
    COST_TAN = 610000,
    COST_ATN = 320000,
    COST_LOG = 390000,
    COST_EXP = 305000,
    COST_SQR = 430000,
    COST_PEEK = 750, /* also INP and USR */
    COST_VPEEK = 3950,
    COST_VDP_READ = 3050,
    COST_BASE = 7200,
    COST_FRE = 3000,
    COST_VARPTR = 1000,
    COST_STICK = 1150,     /* also STRIG, PAD and PLAY() */
    COST_PDL = 11600,      /* with nothing plugged in, which is the longest pulse */
    COST_PADDLE_STEP = 43, /* each unit of the pulse */
    COST_INKEY = 1300,
    COST_TIME_READ = 3400,
    COST_CSRLIN = 500, /* also ERR */
    COST_FN_CALL = 3700,
    COST_FN_ARGUMENT = 3800,
};

/* Strings. */
enum {
    COST_STRING_RESULT = 2400,
    COST_STRING_RESULT_CHAR = 55,
    COST_STRING_FILL_CHAR = 30, /* instead, for SPACE$ and STRING$ */
    COST_NUMBER_TO_TEXT = 7500,
    COST_RADIX_TO_TEXT = 2200, /* HEX$, OCT$, BIN$ */
    COST_USING_FIELD = 15000,
    COST_TEXT_TO_NUMBER_CHAR = 650,
    COST_VAL = 1700,
    COST_LEN = 600, /* also ASC */
    COST_STRING_COMPARE = 1500,
    COST_STRING_COMPARE_CHAR = 110,
    COST_INSTR = 900,
    COST_INSTR_CHAR = 120,
    COST_MID_STATEMENT = 1300,
    COST_MID_STATEMENT_CHAR = 55,
    COST_COLLECT_PASS = 3300,      /* one pass for each string kept, and one more */
    COST_COLLECT_DESCRIPTOR = 330, /* in each pass */
    COST_COLLECT_EMPTY_DESCRIPTOR = 170,
    COST_COLLECT_BYTE = 90,
};

/* Control and simple statements. */
enum {
    COST_FOR = 2300,
    COST_NEXT_INTEGER = 1320,
    COST_NEXT_SINGLE = 4200,
    COST_NEXT_DOUBLE = 5000,
    COST_IF = 450,
    COST_IF_FALSE = 300,
    COST_THEN_LINE_NUMBER = 450,
    COST_ELSE = 850,
    COST_GOTO = 1100,
    COST_GOSUB = 1500,
    COST_RETURN = 850,
    COST_ON = 550,
    COST_ON_NUMBER_PASSED = 800,
    COST_LINE_SEARCH = 1100, /* a jump's first use */
    COST_LINE_SEARCH_LINE = 210,
    COST_READ_NUMBER_ITEM = 2300,
    COST_READ_STRING_ITEM = 2500,
    COST_READ_STRING_CHAR = 65,
    COST_DATA_SEARCH_LINE = 350,
    COST_DATA_SEARCH_BYTE = 240,
    COST_RESTORE = 350,
    COST_RESTORE_TO_LINE = 1400,
    COST_RESTORE_LINE_PASSED = 170,
    COST_SWAP = 1200,
    COST_TIME_WRITE = 400,
    COST_POKE = 350, /* also OUT */
    COST_SOUND = 500,
    COST_VPOKE = 3550,
    COST_VDP_WRITE = 3650,
    COST_TRAPPED_ERROR = 4000,   /* with its RESUME */
    COST_OTHER_STATEMENT = 1000, /* a guess */
    COST_PLAY = 6400,
    COST_PLAY_NOTE = 32000, /* or rest */
    COST_PLAY_COMMAND = 2600,
};

/* The text screen. */
enum {
    COST_PRINT = 600,
    COST_PRINT_ITEM = 200,
    COST_PRINT_CHAR = 1550, /* includes COST_CHPUT */
    COST_SCROLL = 10000,
    COST_SCROLL_COLUMN = 1950,
    COST_LOCATE = 5900,
    COST_COLOR = 5000,
    COST_KEY_DISPLAY = 8500,
    COST_WIDTH = 95000,
};

/* Files. Not measured: a disk is as quick as the Z80 could copy from it. */
enum {
    COST_FILE_BYTE = 400, /* read through a control block */
    COST_DISK_BYTE = 23,
};

/* Clearing and changing the screen. */
enum {
    COST_CLS_TEXT40 = 45000,
    COST_CLS_TEXT80 = 89000,
    COST_CLS_TEXT32 = 38000,
    COST_CLS_TILES = 350000,      /* SCREEN 2 and 4 */
    COST_CLS_BLOCKS = 46000,      /* SCREEN 3 */
    COST_CLS_BITMAP = 285000,     /* SCREEN 5 and 6 */
    COST_CLS_BIG_BITMAP = 560000, /* SCREEN 7 and 8 */
    COST_SCREEN_TEXT = 1770000,
    COST_SCREEN_TILES = 580000,
    COST_SCREEN_BLOCKS = 255000,
    COST_SCREEN_BITMAP = 435000,
    COST_SCREEN_BIG_BITMAP = 645000,
    COST_SCREEN_OVER_CHGMOD = 65000, /* the part of SCREEN that CHGMOD and its kin do not take */
};

/* Drawing in SCREEN 2 and 4. */
enum {
    COST_TILES_PSET = 3700,
    COST_TILES_POINT = 3100,
    COST_TILES_LINE = 5000,     /* also B and BF */
    COST_TILES_LINE_DOT = 1500, /* also in DRAW */
    COST_TILES_FILL_ROW = 2000,
    COST_TILES_FILL_DOT = 70,
    COST_TILES_CIRCLE = 40000,
    COST_TILES_CIRCLE_RADIUS = 17000,
    COST_TILES_PAINT_ROW = 6200,
    COST_TILES_PAINT_DOT = 1260,
    COST_TILES_DRAW_COMMAND = 6000,
    COST_TILES_CHARACTER = 50000,
};

/* Drawing in SCREEN 3, in dots of the 256 by 192 grid. */
enum {
    COST_BLOCKS_PSET = 7500, /* also POINT */
    COST_BLOCKS_LINE = 9000,
    COST_BLOCKS_LINE_DOT = 1450,
    COST_BLOCKS_FILL_ROW = 1500,
    COST_BLOCKS_FILL_DOT = 345,
    COST_BLOCKS_CIRCLE = 90000,
    COST_BLOCKS_CIRCLE_RADIUS = 40000,
    COST_BLOCKS_PAINT_ROW = 2300,
    COST_BLOCKS_PAINT_DOT = 130,
    COST_BLOCKS_CHARACTER = 211000,
};

/* Drawing in SCREEN 5-8, where the VDP then works on alone. */
enum {
    COST_BITMAP_PSET = 5700, /* also POINT */
    COST_BITMAP_LINE = 8000,
    COST_BITMAP_BOX = 17800,
    COST_BITMAP_FILL = 9800,
    COST_BITMAP_COPY = 10300,
    COST_BITMAP_DRAW_COMMAND = 6500,
    COST_BITMAP_CIRCLE = 40000,
    COST_BITMAP_CIRCLE_RADIUS = 12500,
    COST_BITMAP_PAINT_ROW = 8100,
    COST_BITMAP_PAINT_DOT = 40,
    COST_BITMAP_CHARACTER = 15000,
};

/* Sprites: mode 1 is SCREEN 1-3, mode 2 the rest. */
enum {
    COST_PUT_SPRITE_1 = 2800,
    COST_PUT_SPRITE_1_PART = 850, /* each for colour and pattern */
    COST_SPRITE_PATTERN_1 = 3500,
    COST_PUT_SPRITE_2 = 10300,
    COST_PUT_SPRITE_2_PART = 1500,
    COST_SPRITE_PATTERN_2 = 2700,
};

/* The tape, which is deliberately about a hundred times as fast as a real one. */
enum { COST_TAPE_BLOCK = 60000, COST_TAPE_BYTE = 300 };

/* BIOS entries, from the entry to its RET. */
enum {
    COST_WRTVRM = 225,
    COST_RDVRM = 195,
    COST_SETWRT = 115, /* also SETRD */
    COST_NWRVRM = 390,
    COST_NRDVRM = 345,
    COST_NSTWRT = 280, /* also NSETRD */
    COST_LDIRVM = 220, /* also LDIRMV */
    COST_LDIRVM_BYTE = 57,
    COST_LDIRVM_BITMAP = 430,
    COST_LDIRVM_BITMAP_BYTE = 23,
    COST_FILVRM = 550, /* also BIGFIL */
    COST_FILVRM_BYTE = 28,
    COST_WRTVDP = 190,       /* registers 0-7 */
    COST_WRTVDP_HIGH = 2300, /* the others */
    COST_DISSCR = 225,       /* also ENASCR */
    COST_RDVDP = 35,         /* also RSLREG and DCOMPR */
    COST_CALATR = 90,
    COST_CALPAT = 185,
    COST_CLRSPR = 107000,
    COST_CHGCLR = 1650,
    COST_WRTPSG = 80,
    COST_RDPSG = 50,
    COST_GICINI = 5950,
    COST_BEEP = 149000,
    COST_BEEP_FADE = 1230000, /* one long note of the other beeps */
    COST_KEY_CLICK = 180,     /* a guess */
    COST_SOUND_CALL = 200,    /* STRTMS and the queue calls: a guess */
    COST_SNSMAT = 85,         /* also BREAKX */
    COST_GTSTCK_KEYS = 210,
    COST_GTSTCK_JOYSTICK = 295,
    COST_GTTRIG_SPACE = 165,
    COST_GTTRIG_JOYSTICK = 320,
    COST_CHSNS = 295,
    COST_KILBUF = 55,
    COST_CHPUT = 1200, /* without scrolling */
    COST_POSIT = 4950,
    COST_RDSLT = 360, /* also WRSLT */
    COST_RDSLT_EXPANDED = 1400,
    COST_ENASLT = 310,
    COST_ENASLT_EXPANDED = 1200,
    COST_CALSLT = 450,
    COST_CALSLT_EXPANDED = 1700,
    COST_EXTROM = 2200,
    COST_SHORT_ENTRY = 100,    /* a guess, for those not measured */
    COST_WHOLE_PALETTE = 2500, /* another guess */
    COST_PRINTER_BYTE = 350,   /* another */
};

/* Graphics that were not measured: estimates. */
enum {
    COST_BITMAP_TRANSFER_DOT = 120, /* COPY to or from an array or a file */
    COST_BLOCK_TRANSFER = 1500,     /* starting one of the BLT entries */
    COST_CELL_MOVE = 200,           /* RIGHTC, MAPXYC and their kin */
    COST_CELL_ACCESS = 900,         /* READC, SETC and their kin */
};

/* DOS was not measured either. These estimates are the CPU's share: the drive itself takes no time. */
enum {
    COST_SYSTEM_CALL = 700,
    COST_DIRECTORY_SEARCH = 10000,
    COST_DOS_COMMAND = 20000,
};

/* More estimates: the interpreter's small entries, and one turn of each loop that waits. */
enum {
    COST_CHRGTR = 150,
    COST_GETYPR = 70, /* also MAKINT */
    COST_WAIT_POLL = 100,
    COST_SERIAL_BYTE = 300,
    COST_SERIAL_POLL = 200,
    COST_TERMINAL_POLL = 2000,
};

#endif

/* Addresses of the system variables and hooks, under the names that MSX programmers know them by. Only
 * those that the firmware uses are here. A variable is one byte unless its comment says otherwise. */
#ifndef TTYMSX_FIRMWARE_WORK_AREA_H
#define TTYMSX_FIRMWARE_WORK_AREA_H

/* Inter-slot primitives (real Z80 code) and the USR addresses. */
enum {
    RDPRIM = 0xF380, /* reads a byte from another primary slot */
    CLPRIM = 0xF38C, /* calls into one */
    USRTAB = 0xF39A, /* ten words: the addresses given by DEF USR */
};

/* Text screen shape. */
enum {
    LINL40 = 0xF3AE, /* width of SCREEN 0 */
    LINL32 = 0xF3AF, /* width of SCREEN 1 */
    LINLEN = 0xF3B0, /* width in force */
    CRTCNT = 0xF3B1, /* rows on the screen */
    CLMLST = 0xF3B2, /* last column from which PRINT's comma stays on the row */
};

/* BASE(0) to BASE(19): five words a mode, for names, colours, patterns, sprite attributes and patterns. */
enum {
    TXTNAM = 0xF3B3, /* SCREEN 0 */
    TXTCOL = 0xF3B5,
    TXTCGP = 0xF3B7,
    T32NAM = 0xF3BD, /* SCREEN 1 */
    T32COL = 0xF3BF,
    T32ATR = 0xF3C3,
    T32PAT = 0xF3C5,
    GRPNAM = 0xF3C7, /* SCREEN 2 */
    GRPCOL = 0xF3C9,
    GRPCGP = 0xF3CB,
    GRPATR = 0xF3CD,
    GRPPAT = 0xF3CF,
    MLTNAM = 0xF3D1, /* SCREEN 3 */
    MLTCGP = 0xF3D5,
    MLTATR = 0xF3D7,
    MLTPAT = 0xF3D9,
};

/* Console, and copies of the VDP's write-only registers. */
enum {
    CLIKSW = 0xF3DB, /* non-zero: keys click */
    CSRY = 0xF3DC,   /* cursor row, from 1 */
    CSRX = 0xF3DD,   /* cursor column, from 1 */
    CNSDFG = 0xF3DE, /* FFh while the function keys are shown */
    RG0SAV = 0xF3DF, /* registers 0-7, in order */
    STATFL = 0xF3E7, /* status 0 as the last frame interrupt read it */
    TRGFLG = 0xF3E8, /* triggers at the last scan, a pressed one being 0 */
    FORCLR = 0xF3E9, /* foreground colour */
    BAKCLR = 0xF3EA, /* background colour */
    BDRCLR = 0xF3EB, /* border colour */
    MAXUPD = 0xF3EC, /* a JP, reserved for line drawing */
    MINUPD = 0xF3EF, /* another */
    ATRBYT = 0xF3F2, /* colour being drawn with */
    QUEUES = 0xF3F3, /* word: address of the queue table */
    FRCNEW = 0xF3F5, /* FFh outside CLOAD */
    SCNCNT = 0xF3F6, /* interrupts until the next key scan */
    REPCNT = 0xF3F7, /* scans until a held key repeats */
    PUTPNT = 0xF3F8, /* word: where the next key goes in KEYBUF */
    GETPNT = 0xF3FA, /* word: where the next key is taken from */
};

/* Tape speed and circle shape. */
enum {
    CS120 = 0xF3FC,  /* five timing bytes for 1200 baud */
    CS240 = 0xF401,  /* five for 2400 baud */
    LOW = 0xF406,    /* the five that are in force, from the two half-cycles of a 0 bit on */
    ASPCT1 = 0xF40B, /* word: 256 / CIRCLE's default ratio */
    ASPCT2 = 0xF40D, /* word: 256 * that ratio */
};

/* The interpreter. */
enum {
    ENDPRG = 0xF40F, /* five bytes that look like the end of a program */
    ERRFLG = 0xF414, /* ERR */
    LPTPOS = 0xF415, /* printer column */
    PRTFLG = 0xF416, /* non-zero: output goes to the printer */
    NTMSXP = 0xF417, /* non-zero: the printer lacks the MSX characters */
    RAWPRT = 0xF418, /* non-zero: printer bytes are neither counted nor translated */
    CURLIN = 0xF41C, /* word: line being run, FFFFh in direct mode */
    KBFMIN = 0xF41E, /* a colon, so that KBUF starts a statement */
    KBUF = 0xF41F,   /* 318 bytes: the tokenised form of a typed line */
    BUFMIN = 0xF55D, /* a comma, so that BUF starts an INPUT item */
    BUF = 0xF55E,    /* 258 bytes: a line as typed */
    ENDBUF = 0xF660, /* guard after BUF */
    TTYPOS = 0xF661, /* column as PRINT counts it, from 0 */
    VALTYP = 0xF663, /* type in DAC: 2, 3, 4 or 8 */
    CONTXT = 0xF666, /* word: text after the constant that CHRGTR last met */
    CONSAV = 0xF668, /* that constant's token */
    MEMSIZ = 0xF672, /* word: top of string space */
    STKTOP = 0xF674, /* word: bottom of string space, top of the stack */
    TXTTAB = 0xF676, /* word: start of the program */
    TEMPPT = 0xF678, /* word: first free descriptor in TEMPST */
    TEMPST = 0xF67A, /* ten temporary string descriptors */
    DSCTMP = 0xF698, /* descriptor of the string being made */
    FRETOP = 0xF69B, /* word: highest free byte of string space */
    DATLIN = 0xF6A3, /* word: line of the DATA being read */
    SUBFLG = 0xF6A5, /* 1: PTRGET takes a bare array name */
    PTRFLG = 0xF6A9, /* non-zero: some jumps in the text hold addresses */
    AUTFLG = 0xF6AA, /* non-zero during AUTO */
    AUTLIN = 0xF6AB, /* word: AUTO's next line */
    AUTINC = 0xF6AD, /* word: AUTO's step */
    SAVTXT = 0xF6AF, /* word: start of the statement being run */
    SAVSTK = 0xF6B1, /* word: stack pointer at that point */
    ERRLIN = 0xF6B3, /* word: ERL */
    DOT = 0xF6B5,    /* word: the line that "." means */
    ERRTXT = 0xF6B7, /* word: statement that failed, for RESUME */
    ONELIN = 0xF6B9, /* word: address of the ON ERROR line, or 0 */
    ONEFLG = 0xF6BB, /* non-zero inside the error routine */
    OLDLIN = 0xF6BE, /* word: line for CONT */
    OLDTXT = 0xF6C0, /* word: text for CONT, or 0 */
    VARTAB = 0xF6C2, /* word: start of the simple variables */
    ARYTAB = 0xF6C4, /* word: start of the arrays */
    STREND = 0xF6C6, /* word: end of the arrays */
    DATPTR = 0xF6C8, /* word: where READ goes on */
    DEFTBL = 0xF6CA, /* 26 bytes: default type by first letter */
    PRMSTK = 0xF6E4, /* word: chain of outer FN parameter blocks */
    TEMP9 = 0xF7B8,  /* scratch word */
    TRCFLG = 0xF7C4, /* non-zero after TRON */
};

/* Math-Pack. */
enum {
    FBUFFR = 0xF7C5, /* 43 bytes: a number as text */
    DAC = 0xF7F6,    /* 16 bytes: the accumulator; an integer or a descriptor's address is at +2 */
    ARG = 0xF847,    /* 16 bytes: the second operand */
    RNDX = 0xF857,   /* 8 bytes: the last random number */
};

/* Files and function keys. */
enum {
    MAXFIL = 0xF85F, /* MAXFILES */
    FILTAB = 0xF860, /* word: table of the file blocks' addresses */
    NULBUF = 0xF862, /* word: buffer of file 0 */
    PTRFIL = 0xF864, /* word: block of the file in use, or 0 */
    FILNAM = 0xF866, /* 11 bytes: a padded file name */
    NLONLY = 0xF87C, /* non-zero while a program is loading */
    SAVEND = 0xF87D, /* word: last address for BSAVE */
    FNKSTR = 0xF87F, /* ten texts of 16 bytes */
};

/* Tables in force, and drawing. */
enum {
    CGPNT = 0xF91F,  /* slot and address of the font */
    NAMBAS = 0xF922, /* word: name table */
    CGPBAS = 0xF924, /* word: pattern table */
    PATBAS = 0xF926, /* word: sprite patterns */
    ATRBAS = 0xF928, /* word: sprite attributes */
    CLOC = 0xF92A,   /* word: VRAM address of the current dot (SCREEN 5-8: its X) */
    CMASK = 0xF92C,  /* its bits in that byte (SCREEN 5-8: its Y) */
    CSAVEA = 0xF942, /* word: a saved CLOC */
    CSAVEM = 0xF944, /* a saved CMASK */
};

/* Queues. */
enum {
    QUETAB = 0xF959, /* four entries: put, get, put-back flag, size, address */
    VOICAQ = 0xF975, /* 128 bytes: queue of voice A */
    VOICBQ = 0xF9F5, /* voice B */
};

/* Added by the MSX2. */
enum {
    DPPAGE = 0xFAF5, /* page shown */
    ACPAGE = 0xFAF6, /* page drawn on */
    AVCSAV = 0xFAF7, /* copy of the AV control port */
    EXBRSA = 0xFAF8, /* slot of the SUB-ROM */
    MODE = 0xFAFC,   /* VRAM size in bits 1-2 */
    XSAVE = 0xFAFE,  /* word: X from a mouse, track ball or light pen */
    YSAVE = 0xFB00,  /* word: its Y */
    LOGOPR = 0xFB02, /* logical operation for drawing */
};

/* Serial port and disk drivers. */
enum {
    RSTMP = 0xFB03,  /* work area of an RS-232C interface */
    HOKVLD = 0xFB20, /* bit 0: EXTBIO may be called */
    DRVTBL = 0xFB21, /* four pairs: number of drives, slot of their ROM */
};

/* PLAY. */
enum {
    VOICEN = 0xFB38, /* voice being parsed */
    QUEUEN = 0xFB3E, /* queue being played */
    MUSICF = 0xFB3F, /* a bit for each voice that is playing */
    PLYCNT = 0xFB40, /* PLAY statements waiting in the queues */
    VCBA = 0xFB41,   /* 37 bytes: state of voice A */
    VCBB = 0xFB66,   /* voice B */
};

/* Keyboard, screen editor and traps. */
enum {
    ENSTOP = 0xFBB0, /* non-zero allows the warm-start key chord */
    BASROM = 0xFBB1, /* non-zero: the program is in ROM and cannot be stopped */
    LINTTB = 0xFBB2, /* a byte a row: 0 if its line goes on in the next */
    FSTPOS = 0xFBCA, /* row and column where input began */
    CODSAV = 0xFBCC, /* character under the cursor */
    FNKSWI = 0xFBCD, /* 1 while F1-F5 are shown, 0 for F6-F10 */
    FNKFLG = 0xFBCE, /* a byte a function key: non-zero if it is trapped */
    ONGSBF = 0xFBD8, /* number of trap events waiting */
    CLIKFL = 0xFBD9, /* non-zero once this scan has clicked */
    OLDKEY = 0xFBDA, /* 11 rows of the scan before */
    NEWKEY = 0xFBE5, /* 11 rows of the latest scan */
    KEYBUF = 0xFBF0, /* ring of 40 typed characters */
    PATWRK = 0xFC40, /* 8 bytes: the glyph being drawn */
    BOTTOM = 0xFC48, /* word: lowest RAM address */
    HIMEM = 0xFC4A,  /* word: top of the memory that BASIC may use */
    TRPTBL = 0xFC4C, /* 26 traps of a state byte and a line's address */
    INTFLG = 0xFC9B, /* 3 after CTRL+STOP, 4 after STOP */
    PADY = 0xFC9C,   /* touch pad's Y */
    PADX = 0xFC9D,   /* touch pad's X */
    JIFFY = 0xFC9E,  /* word: TIME */
    INTVAL = 0xFCA0, /* word: period of ON INTERVAL */
    INTCNT = 0xFCA2, /* word: ticks left of it */
    GRPHED = 0xFCA6, /* non-zero after the graphic header 01h */
    ESCCNT = 0xFCA7, /* state within an escape sequence */
    INSFLG = 0xFCA8, /* non-zero in insert mode */
    CSRSW = 0xFCA9,  /* non-zero: the cursor shows during output too */
    CSTYLE = 0xFCAA, /* non-zero: underline cursor */
    CAPST = 0xFCAB,  /* non-zero: CAPS is on */
    KANAST = 0xFCAC, /* kana lock, or the pending dead key */
    KANAMD = 0xFCAD, /* kana layout */
    SCRMOD = 0xFCAF, /* screen mode */
    OLDSCR = 0xFCB0, /* last text mode */
    BRDATR = 0xFCB2, /* PAINT's border colour */
    GXPOS = 0xFCB3,  /* word: X of a figure's far corner */
    GYPOS = 0xFCB5,  /* word: its Y */
    GRPACX = 0xFCB7, /* word: X of the last point */
    GRPACY = 0xFCB9, /* word: its Y */
    DRWFLG = 0xFCBB, /* DRAW's pending B and N */
    DRWSCL = 0xFCBC, /* DRAW's scale */
    DRWANG = 0xFCBD, /* DRAW's angle */
    SAVENT = 0xFCBF, /* word: entry address of a binary file */
};

/* Slots. */
enum {
    EXPTBL = 0xFCC1, /* a byte a primary slot: 80h if expanded; the first is also the MAIN-ROM's slot */
    SLTTBL = 0xFCC5, /* copies of the four secondary slot registers */
    SLTATR = 0xFCC9, /* a byte for each page of each slot: what its ROM extends */
    PROCNM = 0xFD89, /* 16 bytes: name after CALL, or of a device */
    DEVICE = 0xFD99, /* which of a cartridge's devices is meant */
};

/* Above the hooks. */
enum {
    EXTBIO = 0xFFCA, /* extended BIOS call */
    RG8SAV = 0xFFE7, /* copies of VDP registers 8-23, in order */
};

/* Hooks of the BIOS: five bytes each, RET until someone takes them. */
enum {
    H_KEYI = 0xFD9A, /* any interrupt */
    H_TIMI = 0xFD9F, /* frame interrupt */
    H_CHPU = 0xFDA4, /* CHPUT */
    H_DSPC = 0xFDA9, /* showing the cursor */
    H_ERAC = 0xFDAE, /* hiding it */
    H_DSPF = 0xFDB3, /* DSPFNK */
    H_ERAF = 0xFDB8, /* ERAFNK */
    H_TOTE = 0xFDBD, /* TOTEXT */
    H_CHGE = 0xFDC2, /* CHGET */
    H_INIP = 0xFDC7, /* loading the font */
    H_KEYC = 0xFDCC, /* decoding a key */
    H_KYEA = 0xFDD1, /* decoding a key that is no character */
    H_NMI = 0xFDD6,  /* non-maskable interrupt */
    H_PINL = 0xFDDB, /* PINLIN */
    H_QINL = 0xFDE0, /* QINLIN */
    H_INLI = 0xFDE5, /* INLIN */
    H_PHYD = 0xFFA7, /* PHYDIO */
    H_FORM = 0xFFAC, /* FORMAT */
    H_LPTO = 0xFFB6, /* LPTOUT */
    H_LPTS = 0xFFBB, /* LPTSTT */
};

/* Hooks of the disk words and of file handling. */
enum {
    H_DSKO = 0xFDEF, /* DSKO$ */
    H_SETS = 0xFDF4, /* SET */
    H_NAME = 0xFDF9, /* NAME */
    H_KILL = 0xFDFE, /* KILL */
    H_IPL = 0xFE03,  /* IPL */
    H_COPY = 0xFE08, /* COPY */
    H_CMD = 0xFE0D,  /* CMD */
    H_DSKF = 0xFE12, /* DSKF */
    H_DSKI = 0xFE17, /* DSKI$ */
    H_ATTR = 0xFE1C, /* ATTR$ */
    H_LSET = 0xFE21, /* LSET */
    H_RSET = 0xFE26, /* RSET */
    H_FIEL = 0xFE2B, /* FIELD */
    H_MKI = 0xFE30,  /* MKI$ */
    H_MKS = 0xFE35,  /* MKS$ */
    H_MKD = 0xFE3A,  /* MKD$ */
    H_CVI = 0xFE3F,  /* CVI */
    H_CVS = 0xFE44,  /* CVS */
    H_CVD = 0xFE49,  /* CVD */
    H_FILE = 0xFE7B, /* FILES */
};

/* Hooks of the interpreter. */
enum {
    H_ONGO = 0xFDEA, /* ON with a trap's name */
    H_RUNC = 0xFECB, /* RUN and NEW */
    H_CLEA = 0xFED0, /* clearing the variables */
    H_LOPD = 0xFED5, /* resetting the default types */
    H_STKE = 0xFEDA, /* resetting the stack */
    H_ISFL = 0xFEDF, /* ISFLIO */
    H_OUTD = 0xFEE4, /* OUTDO */
    H_CRDO = 0xFEE9, /* printing a new line */
    H_DOGR = 0xFEF3, /* drawing a line */
    H_PRGE = 0xFEF8, /* end of the program */
    H_ERRP = 0xFEFD, /* about to print an error */
    H_ERRF = 0xFF02, /* the message has been chosen */
    H_READ = 0xFF07, /* before "Ok" */
    H_MAIN = 0xFF0C, /* waiting for a line */
    H_DIRD = 0xFF11, /* a direct statement */
    H_FINI = 0xFF16, /* a line has been stored */
    H_FINE = 0xFF1B, /* and the text relinked */
    H_CRUN = 0xFF20, /* tokenising a line */
    H_SNGF = 0xFF39, /* FOR with a real variable */
    H_NEWS = 0xFF3E, /* before each statement */
    H_GONE = 0xFF43, /* dispatching it */
    H_CHRG = 0xFF48, /* CHRGTR */
    H_RETU = 0xFF4D, /* RETURN */
    H_PRTF = 0xFF52, /* a PRINT item */
    H_COMP = 0xFF57, /* PRINT's comma */
    H_FINP = 0xFF5C, /* end of PRINT */
    H_TRMN = 0xFF61, /* a bad item in READ or INPUT */
    H_FRME = 0xFF66, /* FRMEVL */
    H_NTPL = 0xFF6B, /* an operator */
    H_EVAL = 0xFF70, /* an operand */
    H_OKNO = 0xFF75, /* a function */
    H_FING = 0xFF7A, /* dispatching it */
    H_ISMI = 0xFF7F, /* the MID$ statement */
    H_WIDT = 0xFF84, /* WIDTH */
    H_LIST = 0xFF89, /* LIST */
    H_FRQI = 0xFF93, /* converting to an address */
    H_FRET = 0xFF9D, /* freeing a temporary string */
    H_PTRG = 0xFFA2, /* PTRGET */
    H_ERRO = 0xFFB1, /* an error, with its code in E */
    H_SCRE = 0xFFC0, /* SCREEN */
    H_PLAY = 0xFFC5, /* PLAY */
};

#endif

/* Addresses of the system variables and hooks, under the names that MSX programmers know them by.
 * A variable is one byte unless its comment says otherwise. */
#ifndef TTYMSX_FIRMWARE_WORK_AREA_H
#define TTYMSX_FIRMWARE_WORK_AREA_H

/* Inter-slot primitives (real Z80 code) and the USR addresses. */
enum {
    RDPRIM = 0xF380, /* reads a byte from another primary slot */
    WRPRIM = 0xF385, /* writes one */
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

/* BASE(0) to BASE(19): the words for names, colours, patterns, sprite attributes and sprite patterns. */
enum {
    TXTNAM = 0xF3B3, /* SCREEN 0 */
    TXTCOL = 0xF3B5,
    TXTCGP = 0xF3B7,
    TXTATR = 0xF3B9,
    TXTPAT = 0xF3BB,
    T32NAM = 0xF3BD, /* SCREEN 1 */
    T32COL = 0xF3BF,
    T32CGP = 0xF3C1,
    T32ATR = 0xF3C3,
    T32PAT = 0xF3C5,
    GRPNAM = 0xF3C7, /* SCREEN 2 */
    GRPCOL = 0xF3C9,
    GRPCGP = 0xF3CB,
    GRPATR = 0xF3CD,
    GRPPAT = 0xF3CF,
    MLTNAM = 0xF3D1, /* SCREEN 3 */
    MLTCOL = 0xF3D3,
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
    RG1SAV = 0xF3E0,
    RG2SAV = 0xF3E1,
    RG3SAV = 0xF3E2,
    RG4SAV = 0xF3E3,
    RG5SAV = 0xF3E4,
    RG6SAV = 0xF3E5,
    RG7SAV = 0xF3E6,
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
    LOW = 0xF406,    /* the two half-cycles of a 0 bit, as in force */
    HIGH = 0xF408,   /* those of a 1 bit */
    HEADER = 0xF40A, /* length of a short header */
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
    VLZADR = 0xF419, /* word: where VAL put a temporary terminator */
    VLZDAT = 0xF41B, /* the byte that was there */
    CURLIN = 0xF41C, /* word: line being run, FFFFh in direct mode */
    KBFMIN = 0xF41E, /* a colon, so that KBUF starts a statement */
    KBUF = 0xF41F,   /* 318 bytes: the tokenised form of a typed line */
    BUFMIN = 0xF55D, /* a comma, so that BUF starts an INPUT item */
    BUF = 0xF55E,    /* 258 bytes: a line as typed */
    ENDBUF = 0xF660, /* guard after BUF */
    TTYPOS = 0xF661, /* column as PRINT counts it, from 0 */
    DIMFLG = 0xF662, /* non-zero while DIM looks an array up */
    VALTYP = 0xF663, /* type in DAC: 2, 3, 4 or 8 */
    DORES = 0xF664,  /* tokeniser: non-zero inside DATA */
    DONUM = 0xF665,  /* tokeniser: whether a number is a line number */
    CONTXT = 0xF666, /* word: text after the constant that CHRGTR last met */
    CONSAV = 0xF668, /* that constant's token */
    CONTYP = 0xF669, /* its type */
    CONLO = 0xF66A,  /* 8 bytes: its value */
    MEMSIZ = 0xF672, /* word: top of string space */
    STKTOP = 0xF674, /* word: bottom of string space, top of the stack */
    TXTTAB = 0xF676, /* word: start of the program */
    TEMPPT = 0xF678, /* word: first free descriptor in TEMPST */
    TEMPST = 0xF67A, /* ten temporary string descriptors */
    DSCTMP = 0xF698, /* descriptor of the string being made */
    FRETOP = 0xF69B, /* word: highest free byte of string space */
    TEMP3 = 0xF69D,  /* scratch word */
    TEMP8 = 0xF69F,  /* scratch word */
    ENDFOR = 0xF6A1, /* word: text after the FOR being set up */
    DATLIN = 0xF6A3, /* word: line of the DATA being read */
    SUBFLG = 0xF6A5, /* 1: PTRGET takes a bare array name */
    FLGINP = 0xF6A6, /* tells READ from INPUT */
    TEMP = 0xF6A7,   /* scratch word */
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
    TEMP2 = 0xF6BC,  /* scratch word */
    OLDLIN = 0xF6BE, /* word: line for CONT */
    OLDTXT = 0xF6C0, /* word: text for CONT, or 0 */
    VARTAB = 0xF6C2, /* word: start of the simple variables */
    ARYTAB = 0xF6C4, /* word: start of the arrays */
    STREND = 0xF6C6, /* word: end of the arrays */
    DATPTR = 0xF6C8, /* word: where READ goes on */
    DEFTBL = 0xF6CA, /* 26 bytes: default type by first letter */
    PRMSTK = 0xF6E4, /* word: chain of outer FN parameter blocks */
    PRMLEN = 0xF6E6, /* word: bytes used in PARM1 */
    PARM1 = 0xF6E8,  /* 100 bytes: parameters of the FN being evaluated */
    PRMPRV = 0xF74C, /* word: link from PARM2 to the chain */
    PRMLN2 = 0xF74E, /* word: bytes used in PARM2 */
    PARM2 = 0xF750,  /* 100 bytes: parameters being gathered */
    PRMFLG = 0xF7B4, /* whether PARM1 has been searched */
    ARYTA2 = 0xF7B5, /* word: where a variable search ends */
    NOFUNS = 0xF7B7, /* non-zero inside an FN */
    TEMP9 = 0xF7B8,  /* scratch word */
    FUNACT = 0xF7BA, /* word: depth of FN calls */
    SWPTMP = 0xF7BC, /* 8 bytes of scratch for SWAP */
    TRCFLG = 0xF7C4, /* non-zero after TRON */
};

/* Math-Pack. */
enum {
    FBUFFR = 0xF7C5, /* 43 bytes: a number as text */
    DECTMP = 0xF7F0, /* scratch word */
    DECTM2 = 0xF7F2, /* scratch word */
    DECCNT = 0xF7F4, /* scratch */
    DAC = 0xF7F6,    /* 16 bytes: the accumulator; an integer or a descriptor's address is at +2 */
    HOLD8 = 0xF806,  /* scratch */
    HOLD2 = 0xF836,  /* scratch */
    HOLD = 0xF83E,   /* scratch */
    ARG = 0xF847,    /* 16 bytes: the second operand */
    RNDX = 0xF857,   /* 8 bytes: the last random number */
};

/* Files and function keys. */
enum {
    MAXFIL = 0xF85F, /* MAXFILES */
    FILTAB = 0xF860, /* word: table of the file blocks' addresses */
    NULBUF = 0xF862, /* word: buffer of file 0 */
    PTRFIL = 0xF864, /* word: block of the file in use, or 0 */
    RUNFLG = 0xF866, /* non-zero: run after loading (shares FILNAM's first byte) */
    FILNAM = 0xF866, /* 11 bytes: a padded file name */
    FILNM2 = 0xF871, /* a second one */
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
    MINDEL = 0xF92D, /* word: a line's shorter side */
    MAXDEL = 0xF92F, /* word: its longer side */
    ASPECT = 0xF931, /* word: CIRCLE's ratio in 256ths */
    CENCNT = 0xF933, /* word: count at which an arc ends */
    CLINEF = 0xF935, /* which ends of the arc get a radius */
    CNPNTS = 0xF936, /* word: dots in an eighth of the circle */
    CPLOTF = 0xF938, /* non-zero: draw outside the two counts */
    CPCNT = 0xF939,  /* scratch word */
    CPCNT8 = 0xF93B, /* scratch word */
    CRCSUM = 0xF93D, /* scratch word */
    CSTCNT = 0xF93F, /* word: count at which an arc starts */
    CSCLXY = 0xF941, /* non-zero: the ratio applies to X */
    CSAVEA = 0xF942, /* word: a saved CLOC */
    CSAVEM = 0xF944, /* a saved CMASK */
    CXOFF = 0xF945,  /* scratch word */
    CYOFF = 0xF947,  /* scratch word */
    LOHMSK = 0xF949, /* scratch for PAINT, to RTPROG */
    LOHDIR = 0xF94A,
    LOHADR = 0xF94B,
    LOHCNT = 0xF94D,
    SKPCNT = 0xF94F,
    MOVCNT = 0xF951,
    PDIREC = 0xF953,
    LFPROG = 0xF954,
    RTPROG = 0xF955,
};

/* Macro languages and queues. */
enum {
    MCLTAB = 0xF956, /* word: command table of PLAY or DRAW */
    MCLFLG = 0xF958, /* 0 for DRAW, else PLAY */
    QUETAB = 0xF959, /* four entries: put, get, put-back flag, size, address */
    QUEBAK = 0xF971, /* a put-back byte for each queue */
    VOICAQ = 0xF975, /* 128 bytes: queue of voice A */
    VOICBQ = 0xF9F5, /* voice B */
    VOICCQ = 0xFA75, /* voice C */
};

/* Added by the MSX2. */
enum {
    DPPAGE = 0xFAF5, /* page shown */
    ACPAGE = 0xFAF6, /* page drawn on */
    AVCSAV = 0xFAF7, /* copy of the AV control port */
    EXBRSA = 0xFAF8, /* slot of the SUB-ROM */
    CHRCNT = 0xFAF9, /* letters waiting for kana conversion */
    ROMA = 0xFAFA,   /* those letters */
    MODE = 0xFAFC,   /* VRAM size in bits 1-2 */
    NORUSE = 0xFAFD, /* spare */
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
    PRSCNT = 0xFB35, /* strings finished, and bit 7 after the first pass */
    SAVSP = 0xFB36,  /* word: stack pointer during PLAY */
    VOICEN = 0xFB38, /* voice being parsed */
    SAVVOL = 0xFB39, /* word: volume kept over a rest */
    MCLLEN = 0xFB3B, /* bytes left of the macro string */
    MCLPTR = 0xFB3C, /* word: its next byte */
    QUEUEN = 0xFB3E, /* queue being played */
    MUSICF = 0xFB3F, /* a bit for each voice that is playing */
    PLYCNT = 0xFB40, /* PLAY statements waiting in the queues */
    VCBA = 0xFB41,   /* 37 bytes: state of voice A */
    VCBB = 0xFB66,   /* voice B */
    VCBC = 0xFB8B,   /* voice C */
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
    LINWRK = 0xFC18, /* 40 bytes of scratch for the screen */
    PATWRK = 0xFC40, /* 8 bytes: the glyph being drawn */
    BOTTOM = 0xFC48, /* word: lowest RAM address */
    HIMEM = 0xFC4A,  /* word: top of the memory that BASIC may use */
    TRPTBL = 0xFC4C, /* 26 traps of a state byte and a line's address */
    RTYCNT = 0xFC9A, /* retry count */
    INTFLG = 0xFC9B, /* 3 after CTRL+STOP, 4 after STOP */
    PADY = 0xFC9C,   /* touch pad's Y */
    PADX = 0xFC9D,   /* touch pad's X */
    JIFFY = 0xFC9E,  /* word: TIME */
    INTVAL = 0xFCA0, /* word: period of ON INTERVAL */
    INTCNT = 0xFCA2, /* word: ticks left of it */
    LOWLIM = 0xFCA4, /* tape reading: shortest start bit */
    WINWID = 0xFCA5, /* tape reading: boundary between short and long cycles */
    GRPHED = 0xFCA6, /* non-zero after the graphic header 01h */
    ESCCNT = 0xFCA7, /* state within an escape sequence */
    INSFLG = 0xFCA8, /* non-zero in insert mode */
    CSRSW = 0xFCA9,  /* non-zero: the cursor shows during output too */
    CSTYLE = 0xFCAA, /* non-zero: underline cursor */
    CAPST = 0xFCAB,  /* non-zero: CAPS is on */
    KANAST = 0xFCAC, /* kana lock, or the pending dead key */
    KANAMD = 0xFCAD, /* kana layout */
    FLBMEM = 0xFCAE, /* 0 while a BASIC program is loading */
    SCRMOD = 0xFCAF, /* screen mode */
    OLDSCR = 0xFCB0, /* last text mode */
    CASPRV = 0xFCB1, /* put-back byte of CAS: */
    BRDATR = 0xFCB2, /* PAINT's border colour */
    GXPOS = 0xFCB3,  /* word: X of a figure's far corner */
    GYPOS = 0xFCB5,  /* word: its Y */
    GRPACX = 0xFCB7, /* word: X of the last point */
    GRPACY = 0xFCB9, /* word: its Y */
    DRWFLG = 0xFCBB, /* DRAW's pending B and N */
    DRWSCL = 0xFCBC, /* DRAW's scale */
    DRWANG = 0xFCBD, /* DRAW's angle */
    RUNBNF = 0xFCBE, /* options of the BLOAD or BSAVE under way */
    SAVENT = 0xFCBF, /* word: entry address of a binary file */
};

/* Slots. */
enum {
    EXPTBL = 0xFCC1, /* a byte a primary slot: 80h if expanded; the first is also the MAIN-ROM's slot */
    SLTTBL = 0xFCC5, /* copies of the four secondary slot registers */
    SLTATR = 0xFCC9, /* a byte for each page of each slot: what its ROM extends */
    SLTWRK = 0xFD09, /* a word for each, for the ROM's own use */
    PROCNM = 0xFD89, /* 16 bytes: name after CALL, or of a device */
    DEVICE = 0xFD99, /* which of a cartridge's devices is meant */
};

/* Above the hooks. */
enum {
    EXTBIO = 0xFFCA, /* extended BIOS call */
    DISINT = 0xFFCF, /* called before a disk driver turns interrupts off */
    ENAINT = 0xFFD4, /* and after it turns them on */
    RG8SAV = 0xFFE7, /* copies of VDP registers 8-23, in order */
    RG9SAV = 0xFFE8,
    MINROM = 0xFFF7, /* slot of the MAIN-ROM */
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
    H_GETP = 0xFE4E, /* finding a file's block */
    H_SETF = 0xFE53, /* selecting a file */
    H_NOFO = 0xFE58, /* OPEN with no FOR */
    H_NULO = 0xFE5D, /* opening file 0 */
    H_NTFL = 0xFE62, /* closing a disk file */
    H_MERG = 0xFE67, /* MERGE and LOAD */
    H_SAVE = 0xFE6C, /* SAVE */
    H_BINS = 0xFE71, /* saving tokenised text */
    H_BINL = 0xFE76, /* loading it */
    H_FILE = 0xFE7B, /* FILES */
    H_DGET = 0xFE80, /* GET and PUT of a record */
    H_FILO = 0xFE85, /* writing a byte to a file */
    H_INDS = 0xFE8A, /* reading one */
    H_RSLF = 0xFE8F, /* going back to the drive before */
    H_SAVD = 0xFE94, /* remembering the drive */
    H_LOC = 0xFE99,  /* LOC */
    H_LOF = 0xFE9E,  /* LOF */
    H_EOF = 0xFEA3,  /* EOF */
    H_FPOS = 0xFEA8, /* FPOS */
    H_BAKU = 0xFEAD, /* putting a byte back */
    H_PARD = 0xFEB2, /* parsing a device name */
    H_NODE = 0xFEB7, /* a name with no device */
    H_POSD = 0xFEBC, /* a name that may be a drive's */
    H_DEVN = 0xFEC1, /* looking a device up */
    H_GEND = 0xFEC6, /* calling a device */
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
    H_DSKC = 0xFEEE, /* reading a line from a file */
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
    H_CRUS = 0xFF25, /* searching the keywords */
    H_ISRE = 0xFF2A, /* one was found */
    H_NTFN = 0xFF2F, /* it may take a line number */
    H_NOTR = 0xFF34, /* none was found */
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
    H_BUFL = 0xFF8E, /* turning a line back into text */
    H_FRQI = 0xFF93, /* converting to an address */
    H_SCNE = 0xFF98, /* converting line numbers to addresses */
    H_FRET = 0xFF9D, /* freeing a temporary string */
    H_PTRG = 0xFFA2, /* PTRGET */
    H_ERRO = 0xFFB1, /* an error, with its code in E */
    H_SCRE = 0xFFC0, /* SCREEN */
    H_PLAY = 0xFFC5, /* PLAY */
};

#endif

/* The keywords' spellings, in the order of their codes. */
#include "firmware/program/tokens.h"

#include <stddef.h>

const char token_names[][KEYWORD_SIZE] = {
    "END",    "FOR",     "NEXT",   "DATA",   "INPUT",  "DIM",    "READ",   "LET",    "GOTO",    "RUN",
    "IF",     "RESTORE", "GOSUB",  "RETURN", "REM",    "STOP",   "PRINT",  "CLEAR",  "LIST",    "NEW",
    "ON",     "WAIT",    "DEF",    "POKE",   "CONT",   "CSAVE",  "CLOAD",  "OUT",    "LPRINT",  "LLIST",
    "CLS",    "WIDTH",   "ELSE",   "TRON",   "TROFF",  "SWAP",   "ERASE",  "ERROR",  "RESUME",  "DELETE",
    "AUTO",   "RENUM",   "DEFSTR", "DEFINT", "DEFSNG", "DEFDBL", "LINE",   "OPEN",   "FIELD",   "GET",
    "PUT",    "CLOSE",   "LOAD",   "MERGE",  "FILES",  "LSET",   "RSET",   "SAVE",   "LFILES",  "CIRCLE",
    "COLOR",  "DRAW",    "PAINT",  "BEEP",   "PLAY",   "PSET",   "PRESET", "SOUND",  "SCREEN",  "VPOKE",
    "SPRITE", "VDP",     "BASE",   "CALL",   "TIME",   "KEY",    "MAX",    "MOTOR",  "BLOAD",   "BSAVE",
    "DSKO$",  "SET",     "NAME",   "KILL",   "IPL",    "COPY",   "CMD",    "LOCATE", "TO",      "THEN",
    "TAB(",   "STEP",    "USR",    "FN",     "SPC(",   "NOT",    "ERL",    "ERR",    "STRING$", "USING",
    "INSTR",  "'",       "VARPTR", "CSRLIN", "ATTR$",  "DSKI$",  "OFF",    "INKEY$", "POINT",   ">",
    "=",      "<",       "+",      "-",      "*",      "/",      "^",      "AND",    "OR",      "XOR",
    "EQV",    "IMP",     "MOD",    "\\"};

const char function_names[][KEYWORD_SIZE] = {
    "LEFT$",  "RIGHT$", "MID$", "SGN",  "INT",  "ABS",  "SQR",  "RND",  "SIN", "LOG",   "EXP",   "COS",
    "TAN",    "ATN",    "FRE",  "INP",  "POS",  "LEN",  "STR$", "VAL",  "ASC", "CHR$",  "PEEK",  "VPEEK",
    "SPACE$", "OCT$",   "HEX$", "LPOS", "BIN$", "CINT", "CSNG", "CDBL", "FIX", "STICK", "STRIG", "PDL",
    "PAD",    "DSKF",   "FPOS", "CVI",  "CVS",  "CVD",  "EOF",  "LOC",  "LOF", "MKI$",  "MKS$",  "MKD$"};

const char *token_name(uint8_t code)
{
    return code >= TOKEN_FIRST && code <= TOKEN_LAST ? token_names[code - TOKEN_FIRST] : NULL;
}

const char *function_name(uint8_t code)
{
    return code >= FUNCTION_FIRST && code <= FUNCTION_LAST ? function_names[code - FUNCTION_FIRST] : NULL;
}

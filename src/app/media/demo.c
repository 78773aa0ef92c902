#include "app/media/demo.h"

/* It keeps to BASIC 1.0, so that it runs on either model. */
static const char listing[] =
    "10 DEFINT A-Z:SCREEN 0:COLOR 15,4,4\n"
    "20 PRINT \"Welcome to ttymsx,\":PRINT \"an MSX in your terminal.\":PRINT\n"
    "30 PRINT \"It counts to 14 digits:\":PRINT \"pi is\";4*ATN(1):PRINT\n"
    "40 PRINT \"Now for a picture and a tune...\"\n"
    "50 TIME=0:FOR I=0 TO 1:I=-(TIME>150):NEXT\n"
    "60 COLOR 15,1,1:SCREEN 2\n"
    "70 PLAY \"T132V12O5L8EGO6C4O5BGE4FAO6D4CO5AF4\",\"T132V9O4L4CGEGDAFA\",\"T132V10O3L1CD\"\n"
    "80 PLAY \"GBO6D4FEDO5BO6C4O5G4O6C2\",\"O3BO4GDGEGC2\",\"O2GO3C\"\n"
    "90 FOR I=1 TO 50:PSET(RND(1)*256,RND(1)*120),15:NEXT\n"
    "100 CIRCLE(200,56),24,10:PAINT(200,56),10\n"
    "110 DRAW \"BM0,143C13M56,80M104,128M136,104M184,143L184\":PAINT(56,120),13\n"
    "120 LINE(0,144)-(255,191),4,BF\n"
    "130 FOR Y=148 TO 188 STEP 4:W=(Y-136)/2:LINE(200-W,Y)-(200+W,Y),11:NEXT\n"
    "140 OPEN \"GRP:\" FOR OUTPUT AS 1:PRESET(24,24):PRINT #1,\"ttymsx\":CLOSE\n"
    "150 IF PLAY(0) THEN 150\n"
    "160 TIME=0:FOR I=0 TO 1:I=-(TIME>120):NEXT\n"
    "170 POKE &HF3EA,4:POKE &HF3EB,4:REM the colours to come back to\n";

TtymsxBytes demo_listing(void)
{
    return (TtymsxBytes){(const uint8_t *)listing, sizeof listing - 1};
}

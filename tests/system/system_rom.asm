; A main ROM of our own that calls the console hooks as the documented ones are called. Its "BASIC" knows
; four commands, by their first letter: P prints the rest of the line, I asks for a line and prints it,
; R prints the second line number in RAM as a character, and D calls the disk ROM. Anything else is an error.
H_CHPU  equ 0FDA4h
H_CHGE  equ 0FDC2h
H_PINL  equ 0FDDBh
H_INLI  equ 0FDE5h
H_ERRP  equ 0FEFDh
H_MAIN  equ 0FF0Ch
PUTPNT  equ 0F3F8h
GETPNT  equ 0F3FAh
CURLIN  equ 0F41Ch
BUF     equ 0F55Eh
TXTTAB  equ 0F676h
KEYBUF  equ 0FBF0h

        org 0
        di
        jp start
        ds 2Bh-$
        db 11h,11h,0
        ds 90h-$
        rept 4
        jp start
        endm
        jp chsns
        jp chget
        jp chput
        rept 5
        jp start
        endm

start:  ld a,0F0h               ; RAM in pages 2 and 3, whether or not slot 3 is expanded
        out (0A8h),a
        ld a,0ACh
        ld (0FFFFh),a
        ld sp,0F000h
        ld hl,0FD9Ah
        ld de,0FD9Bh
        ld bc,22Fh
        ld (hl),0C9h
        ldir
        ld hl,KEYBUF
        ld (PUTPNT),hl
        ld (GETPNT),hl
        ld hl,0FFFFh
        ld (CURLIN),hl
        ld hl,0C001h
        ld (TXTTAB),hl
        ld hl,banner
        call print
ready:  ld hl,ok
        call print
        call H_MAIN
        call pinlin
        ld hl,BUF
        ld a,(hl)
        inc hl
        cp 'P'
        jr z,say
        cp 'I'
        jr z,ask
        cp 'R'
        jr z,run
        cp 'D'
        jr z,disk
        call H_ERRP
        ld hl,wrong
        jr say
ask:    ld a,'?'
        call chput
        call inlin
        ld hl,BUF
say:    call print
        call crlf
        jr ready
run:    ld hl,(0C001h)          ; the link to the second line
        inc hl
        inc hl
        ld a,(hl)
        ld (BUF),a
        xor a
        ld (BUF+1),a
        ld hl,BUF
        jr say
disk:   ld a,0FCh
        out (0A8h),a
        call 4010h
        jr say

pinlin: call H_PINL
        jr edit
inlin:  call H_INLI
edit:   ld de,BUF
more:   call chget
        cp 13
        jr z,done
        ld (de),a
        inc de
        call chput
        jr more
done:   xor a
        ld (de),a
crlf:   ld hl,newline
print:  ld a,(hl)
        or a
        ret z
        call chput
        inc hl
        jr print
chput:  call H_CHPU
        ret

chsns:  ld hl,(GETPNT)
        ld a,(PUTPNT)
        cp l
        ret
chget:  call H_CHGE
idle:   call 009Ch
        jr z,idle
        ld b,(hl)
        inc hl
        ld a,l
        cp (KEYBUF+40) and 255
        jr nz,taken
        ld hl,KEYBUF
taken:  ld (GETPNT),hl
        ld a,b
        ret

banner: db "A banner",13,10,0
ok:     db "Ok"
newline:db 13,10,0
wrong:  db "Wrong",0
        ds 8000h-$

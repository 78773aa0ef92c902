; Cartridge: a SCREEN 2 landscape of tiles that scrolls by one tile every frame. Space flips the border's colour.
        org 4000h
        db "AB"
        dw start
        ds 12
map     equ 0C000h              ; 24 rows of 256 tiles
scroll  equ 0D800h
space   equ 0D801h
border  equ 0D802h

start:  ld sp,0F000h
        call 0072h              ; INIGRP
        ld de,0
thirds: ld hl,patterns
        call load
        set 5,d
        ld hl,colours
        call load
        ld a,d
        sub 18h
        ld d,a
        cp 18h
        jr nz,thirds

        ld hl,map               ; sky, with ever more in it towards the ground
        ld de,1
tile:   ld b,5
random: sla e
        rl d
        jr nc,next
        ld a,e
        xor 2Dh
        ld e,a
next:   djnz random
        ld a,h
        sub map/256
        ld c,a
        ld a,e
        and 31
        cp c                    ; the lower the row, the fewer the gaps
        ld a,0
        jr nc,put
        ld a,d
        and 3
        inc a
put:    ld (hl),a
        inc hl
        ld a,h
        cp map/256+24
        jr nz,tile
        ld a,1
        ld (border),a
        call paint

frame:  ei
        halt
        ld hl,1800h
        call 0053h              ; SETWRT
        ld hl,scroll
        inc (hl)
        ld e,(hl)
        ld h,map/256
        ld c,24
row:    ld l,e
        ld b,32
cell:   ld a,(hl)
        out (98h),a
        inc l
        djnz cell
        inc h
        dec c
        jr nz,row
        ld a,8
        call 0141h              ; SNSMAT
        ld hl,space
        ld b,(hl)
        ld (hl),a
        cpl
        and b
        rra
        jr nc,frame
        ld a,(border)
        xor 12                  ; black, magenta
        ld (border),a
        call paint
        jr frame

paint:  ld b,a
        ld c,7
        jp 0047h                ; WRTVDP

load:   push de
        ld bc,40
        call 005Ch              ; LDIRVM
        pop de
        ret

patterns:
        db 0,0,0,0,0,0,0,0
        db 0FEh,0FEh,0FEh,0,0EFh,0EFh,0EFh,0
        db 0FFh,0FFh,0DBh,92h,0,22h,0,88h
        db 3Ch,7Eh,0FFh,0FFh,0FFh,0FFh,7Eh,3Ch
        db 0FFh,81h,0BDh,0A5h,0A5h,0BDh,81h,0FFh
colours:
        ds 8,55h
        ds 8,61h
        ds 8,2Ah
        ds 8,0F5h
        ds 8,0B6h

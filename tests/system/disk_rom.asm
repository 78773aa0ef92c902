; A disk ROM of our own, for system_rom.asm. Through the WD2793 it copies sector 3 of cylinder 2, side 1, to
; sector 4, and returns with HL at what it read, or at a message.
STATUS  equ 7FF8h
SECTOR  equ 7FFAh
DATA    equ 7FFBh
SIDE    equ 7FFCh
SELECT  equ 7FFDh
SIGNALS equ 7FFFh
BUFFER  equ 0D000h

        org 4000h
        db "AB"
        ds 14
        rept 5
        jp copy
        endm

copy:   ld a,80h
        ld (SELECT),a
        ld a,1
        ld (SIDE),a
        ld a,2
        ld (DATA),a
        ld a,14h                ; seek and verify
        ld (STATUS),a
seeking:ld a,(STATUS)
        rra
        jr c,seeking
        ld hl,BUFFER
        ld de,DATA
        ld bc,0380h
        call transfer
        ld de,BUFFER
        ld hl,DATA
        ld bc,04A0h
        call transfer
        ld hl,BUFFER
        ld a,(STATUS)
        and 40h
        ret z
        ld hl,locked
        ret

; Command C on sector B, from (DE) to (HL).
transfer:
        ld a,b
        ld (SECTOR),a
        ld a,c
        ld (STATUS),a
poll:   ld a,(SIGNALS)
        add a,a
        ret p
        jr c,poll
        ld a,(de)
        ld (hl),a
        bit 5,c
        jr nz,writing
        inc hl
        jr poll
writing:inc de
        jr poll

locked: db "Protected",0
        ds 8000h-$

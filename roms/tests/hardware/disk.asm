; The 4019 disk: sectors go out and come back by the data channel.

        .LOC    1
        HANDLER

        .LOC    40
OUT:    2000
AFTER_OUT: 2403
IN:     3000
AFTER_IN: 3400
SIZE:   400
LAST:   17777                   ; eight platters of 1024 sectors
DISK:   DSK
MISSING: 5                      ; no such disk, and the bit for any error
COUNT:  0

        .LOC    400
START:  LDA     2,OUT           ; each word of the sector is its address, complemented
        LDA     0,SIZE
        STA     0,COUNT
FILL:   COM     2,0
        STA     0,0,2
        INC     2,2
        DSZ     COUNT
        JMP     FILL

        LDA     0,LAST
        DOA     0,DSK
        LDA     0,OUT
        DOBP    0,DSK
        SKPBN   DSK
        HALT                    ; P sets Busy
        SKPDN   DSK
        JMP     .-1
        DIA     0,DSK
        MOV#    0,0,SZR
        HALT                    ; the write failed
        DIB     0,DSK
        LDA     1,AFTER_OUT
        SUB#    0,1,SZR
        HALT                    ; a write fetches three words ahead

        ADC     0,0
        STA     0,@AFTER_IN
        LDA     0,IN
        DOBS    0,DSK
        INTEN
        JMP     .
HANDLER:
        INTA    0
        LDA     1,DISK
        SUB#    0,1,SZR
        HALT                    ; another device interrupted
        DIB     0,DSK
        LDA     1,AFTER_IN
        SUB#    0,1,SZR
        HALT                    ; the address did not advance by a sector
        ISZ     @AFTER_IN
        HALT                    ; the read ran past its sector

        LDA     2,OUT
        LDA     3,IN
COMPARE:
        COM     2,0
        LDA     1,0,3
        SUB#    0,1,SZR
        HALT                    ; a word came back changed
        INC     2,2
        INC     3,3
        LDA     0,AFTER_IN
        SUB#    0,3,SZR
        JMP     COMPARE

        IORST                   ; selects sector 0
        LDA     0,IN
        DOBS    0,DSK
        SKPDN   DSK
        JMP     .-1
        LDA     0,@IN
        MOV#    0,0,SZR
        HALT                    ; a sector never written is not blank

        LDA     0,LAST
        INC     0,0
        DOAS    0,DSK
        SKPDN   DSK
        HALT                    ; an error sets Done at once
        DIAC    0,DSK
        LDA     1,MISSING
        SUB#    0,1,SZR
        HALT                    ; there is no ninth platter
        DIA     0,DSK
        MOV#    0,0,SZR
        HALT                    ; C clears the status
PASS:   HALT

        .END    START

; THE KERNEL, PART 5: WORDS AND THE DICTIONARY
;
; The text interpreter is written in Forth.  These are its two inner loops.

; ( -- addr n )  Takes the next word from the source; n is 0 if there is none.
; Any control character counts as a space.  The source is a character to a word.
;
;       SOURCE_START    TO_IN               TO_IN afterward
;         v               v                   v
;       | 1 | 2 | 5 |   |   | D | U | P |   | * |
;                             ^ addr, and n is 3
PARSE_NAME:
        PUSH
        INC     2,2
        STA     2,SAVED_SP
        LDA     0,SPACE
        LDA     2,SOURCE_START
        LDA     3,SOURCE_LENGTH
        ADD     2,3             ; AC3 is the end of the source,
        LDA     1,TO_IN
        ADD     1,2,SKP         ; and AC2 goes along it
SKIP_SPACE:
        INC     2,2
        STA     2,@SAVED_SP     ; addr
        SUBZ#   3,2,SZC
        JMP     WORD_ENDED      ; the source has run out
        LDA     1,0,2
        ADCZ#   0,1,SNC
        JMP     SKIP_SPACE      ; the character is a space, or below it
SCAN_WORD:
        INC     2,2
        SUBZ#   3,2,SZC
        JMP     WORD_ENDED
        LDA     1,0,2
        ADCZ#   0,1,SZC
        JMP     SCAN_WORD       ; the character is above a space
        INC     2,3             ; the space after a word is used up with it
WORD_ENDED:
        LDA     1,SOURCE_START
        SUB     1,3
        STA     3,TO_IN
        MOV     2,0
        LDA     2,SAVED_SP
        LDA     1,0,2
        SUB     1,0,SNR         ; n
        JMP     .+3
        STA     1,WORD_START    ; for an error to print
        STA     0,WORD_LENGTH
        NEXT

; An entry, as Moore laid it out.  To save core he kept only a name's length and
; first three characters, so THETA1 and THETA2 are one name.
;
;              0 1           7 8 9          15
;             +-------------------------------+
;   entry - 3 |   link: the entry before      |
;             +---------------+---------------+
;   entry - 2 |    length     |   character   |
;             +-+-------------+-+-------------+
;   entry - 1 |P|  character  |C|  character  |
;             +-+-------------+-+-------------+
;   entry     |   code field                  |
;             +-------------------------------+
;
; P is the precedence bit: such a word runs even while compiling.  C marks a
; word that makes sense only inside a definition.  The standard ROM also keeps
; the whole name, a character to a word, just below the link.
LINK         = -3
NAME         = -2
PRECEDENCE   = 100000
COMPILE_ONLY = 200

; LOOKUP, below, is all that the period ROM needs, and you can skip to it.  The
; standard ROM runs the same search, as a quick filter, and adds two steps.  In the
; period ROM both of these macros are empty.

; Remembers the name's address, from AC1, and its length, from AC0.
        .MACRO  KEEP_WHOLE_NAME
        .IFN    STANDARD
        STA     1,SCRATCH
        STA     0,SCRATCH+1
        .ENDC
%

; The entry in AC3 has the right length and three letters.  This compares the rest.
        .MACRO  CHECK_WHOLE_NAME
        .IFN    STANDARD
        STA     3,RETURN        ; the entry
        LDA     1,SCRATCH
        STA     1,FROM
        DSZ     FROM            ; just below the name being sought
        LDA     1,SCRATCH+1
        ADC     1,3
        LDA     2,LINK_OFFSET
        ADD     2,3
        STA     3,TO            ; just below the entry's whole name
        INC     1,1
        STA     1,COUNT
SAME_LETTER:
        SUB     0,0
        JSR     PACK_LETTER
        LDA     3,RETURN
        MOV     0,0,SNR
        JMP     FOUND           ; every letter has matched
        LDA     1,@TO
        SUB     0,1
        LDA     0,LOW_BYTE      ; the ROM `full` keeps a word list in the other
        AND     0,1,SNR
        JMP     SAME_LETTER
        LDA     0,SOUGHT+NAME
        JMP     OLDER           ; go on with the search
LINK_OFFSET:
        LINK
LOW_BYTE:
        377
        .ENDC
%

; ( addr n -- entry | 0 )  Searches the dictionary, newest first.
;
; The name is packed into the two words below SOUGHT, and the oldest entry is
; linked to SOUGHT.  So the search always finds something, and its loop has no
; need to look for the end: four instructions an entry.
;
;       LATEST --> CUBE --> SQUARE --> ... --> DUP --> SOUGHT
;                  4 CUB    6 SQU              3 DUP   the name, packed
LOOKUP: LDA     1,0,2
        NIP
        STA     2,SAVED_SP      ; AC2 is needed for other work
        STA     1,FROM
        DSZ     FROM            ; each @FROM will now fetch the next letter
        KEEP_WHOLE_NAME
; First, pack the name as an entry has it.
        INC     0,1
        STA     1,COUNT
        JSR     PACK_LETTER     ; beside the length
        STA     0,SOUGHT+NAME
        SUB     0,0
        JSR     PACK_LETTER
        JSR     PACK_LETTER
        STA     0,SOUGHT+NAME+1
; Then follow the links, with the entry in AC3.
        LDA     3,LATEST
        LDA     0,SOUGHT+NAME
        JMP     .+2
OLDER:  LDA     3,LINK,3
        LDA     1,NAME,3
        SUB#    0,1,SZR
        JMP     OLDER           ; the length or the first character differs
        LDA     1,NAME+1,3
        LDA     2,SOUGHT+NAME+1
        SUB     2,1
        LDA     2,LETTER_BITS
        AND#    2,1,SZR
        JMP     OLDER           ; one of the next two does
        LDA     0,CHAIN_END
        SUB     3,0,SNR
        JMP     LOOKED_UP       ; no such name
        CHECK_WHOLE_NAME
FOUND:  MOV     3,0
LOOKED_UP:
        LDA     2,SAVED_SP
        NEXT

; Moves AC0's low byte up, and puts in its place the name's next character, in
; upper case, or 0 if there are no more.
PACK_LETTER:
        MOVS    0,0
        DSZ     COUNT
        JMP     .+3
        ISZ     COUNT           ; no more: stay at the end
        JMP     0,3
        LDA     1,@FROM
        ADD     1,0
        LDA     2,LOWER_A
        SUB     2,1
        LDA     2,ALPHABET
        SUBZ#   2,1,SZC
        JMP     0,3             ; it is not from a to z
        LDA     2,SPACE
        SUB     2,0
        JMP     0,3

SPACE:          40
LOWER_A:        141
ALPHABET:       26.
LETTER_BITS:    -1-PRECEDENCE-COMPILE_ONLY
CHAIN_END:      SOUGHT

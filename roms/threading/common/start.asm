; WHAT EVERY IMAGE HAS, WHATEVER ITS MODEL
;
; An image is linked from a model's file, the files that it USES, 01-indirect.asm,
; this file and the ROM's kernel.  Where two of them define a name, the first one
; wins, and only what the program leads to is kept.  docs/threading.md lists the
; macros that a model may define.
;
;   | page zero: | the program's data, | free | kernel | tables, | data  | return |
;   | the model's| where it was loaded |      |        | threads | stack | stack  |

UNDERFLOW_GUARD = IMAGE_END
RETURN_STACK    = RETURN_GUARD+RETURN_WORDS

; There is no text interpreter, so its input line and all above are free.
ZERO_FREE = INPUT_LINE

        .MACRO  PAGE_ZERO       ; what follows can be reached from anywhere
RESUME  = .
        .LOC    ZERO_FREE
%

        .MACRO  MAIN_MEMORY
ZERO_FREE = .
        .LOC    RESUME
%

        .MACRO  PLACE           ; puts the word ^2 at the address ^1
RESUME  = .
        .LOC    ^1
        ^2
        .LOC    RESUME
%

        .MACRO  WAIT            ; there is no other task to run
        JMP     .-1
%

; How much of the word at . a thread has filled.  See bits.asm.
BITS_USED = 0

START:  LDA     2,S0
        LDA     3,.+2
        JMP     .+2
        FIRST_WORD              ; : (START) MAIN BYE ;
        RUN
        PLACE   S0,DATA_STACK
        PLACE   R0,RETURN_STACK
        PLACE   RP,RETURN_STACK+1       ; the first word has no caller
        PLACE   FAULT_VECTOR,FAULT
        PLACE   0,HALT                  ; empty core is JMP 0

; An execution token is the address that the word's entry had when the program
; was loaded.  The cell there now leads to a colon word that does the same.
EXECUTE:
        MOV     0,3
        POP
        LDA     3,0,3
        RUN

; Raises the error in AC0.  Unless the program catches it, the machine stops.
FAULT:  .IFN    CATCHES
        LDA     3,.+2
        JMP     .+2
        THROW_WORD
        RUN
        .ENDC
FAILED: HALT

; INDIRECT THREADING: Moore's, and the ROM's own
;
;       thread:  | entry | entry | ...       entry:  | code | parameters ...
;
; NEXT, colon, return, literals and branches are those of ../kernel/2-thread.asm,
; so all that is left to say is how things are laid down.  The other models use
; these macros too, unless they have their own.

        .MACRO  RUN             ; enters the colon word in AC3
        JMP     @0,3
%

; ---- Words.  Each macro must give the word's symbol, ^1, a value.

        .MACRO  LAY_PRIMITIVE   ; ^2 is its machine code
^1:     ^2
%

        .MACRO  LAY_CONSTANT    ; ^2 is its value
^1:     DOCON
        ^2
%

        .MACRO  LAY_COLON       ; its thread follows
^1:     DOCOL
%

; ---- Threads.  ^1 is the word to call.

        .MACRO  LAY_CALL
        ^1
%

        .MACRO  LAY_LITERAL     ; ^2 is the number
        LAY_CALL ^1
        ^2
%

        .MACRO  LAY_JUMP        ; ^2 is the target of a conditional jump or a loop
        LAY_CALL ^1
        ^2-.
%

        .MACRO  LAY_BRANCH      ; the same, for a jump that is always taken
        LAY_JUMP ^1,^2
%

        .MACRO  LAY_TARGET
^1:
%

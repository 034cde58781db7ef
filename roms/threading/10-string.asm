; STRING THREADING: a thread is names, looked up each time that they are run
;
;       thread:  | D U |1 P   |1 *   | ...      entry:  | link | name ... | code | ...
;
; Moore's earliest Forths kept a definition as its text.  Here the text is packed
; two characters to a word, with bit 0 marking a name's last.  The search is given
; every help: the commonest words come first, and numbers and branch offsets are
; already binary.

RARER = 0

        .MACRO  NEXT
        JMP     DISPATCH
%

        PAGE_ZERO
DISPATCH:
        STA     0,SCRATCH
        LDA     0,@IC           ; the first two characters
        LDA     3,FIRST_HEADER
        JMP     .+2
OTHER:  LDA     3,0,3
        LDA     1,1,3
        SUB#    0,1,SZR
        JMP     OTHER
        MOVL#   0,0,SNC
        JMP     LONG_NAME
MATCHED:
        INC     3,3
        INC     3,3             ; W
        LDA     0,SCRATCH
        JMP     @0,3
LONG_NAME:
        STA     3,RETURN
        LDA     1,IC
        STA     1,FROM
TWO_MORE:
        INC     3,3
        LDA     0,@FROM
        LDA     1,1,3
        SUB#    0,1,SZR
        JMP     MISMATCH
        MOVL#   0,0,SNC
        JMP     TWO_MORE
        LDA     1,FROM
        STA     1,IC
        JMP     MATCHED
MISMATCH:
        LDA     3,IC
        LDA     0,0,3
        LDA     3,RETURN
        JMP     OTHER
DISPATCH_END:
FIRST_HEADER:
        COMMONEST
        MAIN_MEMORY

        .MACRO  LAY_TOKEN       ; the rarest comes first
^1.LINK   = RARER
RARER     = ^1.HEADER
        .IFE    ^2
COMMONEST = ^1.HEADER
        .ENDC
%

        .MACRO  LAY_HEADER
^1.HEADER:
        ^1.LINK
        ^1.NAME
%

        .MACRO  LAY_CALL
        ^1.NAME
%

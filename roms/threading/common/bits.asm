; THREADS THAT ARE PACKED CLOSER THAN A WORD
;
; The assembler gathers bits in BITS_HELD, from the left, until it has sixteen.

BITS_HELD = 0

        .MACRO  LAY_BITS        ; the value ^1 in ^2 bits
FIELD     = ^1
BITS_USED = BITS_USED+(^2)
        .IFN    BITS_USED<20
BITS_HELD = BITS_HELD+((FIELD)B(BITS_USED-1))
        .ENDC
        .IFN    BITS_USED>=20
BITS_USED = BITS_USED-20
        BITS_HELD+(FIELD/((1)B(15.-BITS_USED)))
BITS_HELD = FIELD*2*((1)B(BITS_USED))
        .ENDC
%

        .MACRO  LAY_END         ; fills up the word
        .IFN    BITS_USED
        LAY_BITS 0,20-BITS_USED
        .ENDC
%

; THE KERNEL, PART 0: ENOUGH NOVA TO READ ON
;
; The kernel is the part of the Forth that has to be machine code.  Read its
; files in order, then the Forth in ../nucleus, and you have seen all of it.
; This file assembles to nothing.  It has all of the Nova that the rest use.
;
; ------------------------------------------------------------------ the machine
;
; Memory is up to 32,768 words of 16 bits.  There are no bytes: an address counts
; words.  Bits are numbered from the left, so BIT 0 IS THE HIGH BIT, the sign.
;
;         0   1 2 3   4 5 6   7 8 9  10 11 12  13 14 15
;       | 1 | 0 0 0 | 0 0 0 | 0 0 0 | 0  0  0 | 1  0  1 |    is 100005
;
; Numbers are octal unless they end in a point: 12 and 10. are both ten.
;
; The processor has four accumulators, AC0 to AC3, a carry bit, and PC, the
; address of the next instruction.  It has no stack, and no way to put a number
; in an instruction: even a constant must be loaded from memory.
;
; ---------------------------------------------------- six instructions on memory
;
;       LDA 1,X         AC1 <- the word at X
;       STA 1,X         the word at X <- AC1
;       JMP X           PC <- X
;       JSR X           AC3 <- the address after the JSR, then PC <- X
;       ISZ X           add one to the word at X, and skip if it is now zero
;       DSZ X           subtract one, likewise
;
; To skip is to pass over the next instruction.  Where a word can never reach
; zero, ISZ and DSZ simply count it up and down.
;
; An instruction has only eight bits for X, so X is one of these:
;
;       BASE            an address from 0 to 377, which is called page zero
;       AGAIN  or  .+2  within 177 or so of the instruction; `.` is its own address
;       -1,2            AC2 - 1
;       1,3             AC3 + 1.  So JMP 0,3 returns from a JSR.
;
; @ sets the indirect bit: the word at X is not the operand, but its address.
;
;       LDA 1,P         P:  | 1000 |                    AC1 <- 1000
;       LDA 1,@P               `-----> 1000:  | 7 |     AC1 <- 7
;
; If that word has bit 0 set, the processor goes round again.  And if it is one of
; the words 20 to 27, the processor adds one to it first.  That is auto-increment:
; with a pointer there, LDA 1,@20 fetches the next item of a list each time.
;
; ---------------------------------------------- eight instructions on accumulators
;
; The source comes first, and the destination second.
;
;       MOV 1,0         AC0 <- AC1              ADD 1,0     AC0 <- AC0 + AC1
;       INC 1,0         AC0 <- AC1 + 1          SUB 1,0     AC0 <- AC0 - AC1
;       NEG 1,0         AC0 <- -AC1             AND 1,0     the bits that both have
;       COM 1,0         AC1's bits, flipped     ADC 1,0     AC0 <- AC0 - AC1 - 1
;
; A sum that overflows 16 bits flips the carry.  SUB overflows if AC0 >= AC1, and
; ADC if AC0 > AC1, both taken as unsigned.  Each of the eight can do four more
; things at no cost, in this order:
;
;       ADDZL# 1,0,SZC
;          |||     `--- 4. skip: see below
;          ||`--------- 3. # throws the result and the new carry away
;          |`---------- 2. rotate the result and the carry, as 17 bits, Left or
;          |               Right; or Swap the result's two halves
;          `----------- 1. before the sum, Zero the carry, set it to One, or
;                          Complement it
;
;       SZC, SNC        skip on a Zero Carry, on a Nonzero Carry
;       SZR, SNR        skip on a Zero Result, on a Nonzero Result
;       SKP             always skip
;
; There is no conditional jump, only a skip over a JMP.  These come up often:
;
;       SUB   0,0               AC0 <- 0
;       MOV   0,0,SZR           skip if AC0 is zero
;       MOVL# 0,0,SZC           skip unless AC0 is negative
;       SUB#  0,1,SZR           skip if AC1 = AC0
;       SUBZ# 0,1,SZC           skip if AC1 < AC0, unsigned
;       ADCZ# 0,1,SZC           skip if AC1 <= AC0, unsigned
;       NEGZ  0,0               carry <- 1 if AC0 is zero
;       SUBCL 0,0               AC0 <- the carry
;       ADDOR 0,0               flip AC0's sign bit
;
; -------------------------------------------------------------- input and output
;
; A device has two flags: Busy while it works, and Done when it has finished.  TTI
; is the Teletype's keyboard, and TTO its printer.
;
;       SKPDN TTI       skip if Done is Nonzero: a key has been struck
;       DIAS  0,TTI     Data In from its buffer A to AC0, and Start it again
;       SKPBZ TTO       skip if Busy is Zero: the last character is printed
;       DOAS  0,TTO     Data Out from AC0 to its buffer A, and Start it
;       IORST           reset every device
;       INTDS           disable interrupts, which the kernel never uses
;       HALT            stop, until CONTINUE is pressed on the front panel
;
; MUL and DIV, where they are fitted, are a device too.  Part 4 explains them.
;
; ----------------------------------------------------------------- the assembler
;
;       ; ...           a comment
;       AGAIN:          a label: a name for the address of the next word
;       SIZE = 132.     a name for a number; it takes no memory
;       177             a number or a name alone is a word of data
;       .LOC 4000       put what follows at this address
;       .TITL           gives the program a name
;       .IFN X          assemble as far as .ENDC only if X is Nonzero
;       .IFE X          the same, only if X Equals zero
;
; A macro is a name for some lines, which are copied in wherever it is written.
; It ends at %.  In its lines, ^1 stands for whatever follows the name.
;
;               .MACRO  DOUBLE                  DOUBLE 2    becomes    ADD 2,2
;               ADD     ^1,^1
;       %

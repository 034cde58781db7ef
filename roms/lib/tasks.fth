\ TASKS: several threads at once, each giving way in turn
\
\ A thread's whole state is a few pointers, so changing to another is cheap.
\ Nothing interrupts a task.  It runs until it says PAUSE, or has to wait in KEY
\ or EMIT, and then the next in the ring has its turn.
\
\       TASK COUNTER   VARIABLE N
\       : GO  COUNTER ACTIVATE  BEGIN 1 N +! PAUSE AGAIN ;
\
\ A task's parameters hold its state while it is not running, and its stacks:
\
\         2      3       4     5     6   7    8    9    10   11        12
\       | next | awake | AC0 | AC2 | W | IC | RP | R0 | S0 | HANDLER | BASE |
\       | slack | data stack -->                          <-- return stack |
\
\ The terminal is the task at address 0, so its state is in page zero, and the
\ ring ends where it began with a next of 0.  Location 13 holds the fence: the
\ word that was newest when a task was last woken.

DECIMAL

0 2 !   {RETURN_STACK} 9 !   {DATA_STACK} 10 !   0 13 !

\ rom: period
80 CONSTANT (SIZE)
\ rom: standard
400 CONSTANT (SIZE)
\ rom: both

\ Gives every other task a turn, and then runs xt.  The kernel's waits come in at
\ WAIT, with the word that they want to try again already in W.
CREATE (SWITCH) ( xt -- )
HERE DUP 1- !
OCTAL
    115000 ,    \         MOV   0,3
    021000 ,    \         LDA   0,0,2
    150400 ,    \         NEG   2,2
    150000 ,    \         COM   2,2
    165000 ,    \ WAIT:   MOV   3,1
    034055 ,    \         LDA   3,TASK          ; put this task away
    041404 ,    \         STA   0,4,3
    051405 ,    \         STA   2,5,3
    020054 ,    \         LDA   0,S0
    112433 ,    \         SUBZ# 0,2,SNC
    000462 ,    \         JMP   UNDER
    020470 ,    \         LDA   0,MARGIN
    113000 ,    \         ADD   0,2
    020052 ,    \         LDA   0,RP
    112432 ,    \         SUBZ# 0,2,SZC
    000456 ,    \         JMP   OVER            ; its stacks are about to meet
    045406 ,    \         STA   1,6,3
    024020 ,    \         LDA   1,IC
    045407 ,    \         STA   1,7,3
    024052 ,    \         LDA   1,RP
    045410 ,    \         STA   1,8.,3
    024056 ,    \         LDA   1,HANDLER
    045413 ,    \         STA   1,11.,3
    024050 ,    \         LDA   1,BASE
    045414 ,    \         STA   1,12.,3
    020045 ,    \         LDA   0,DP
    024015 ,    \         LDA   1,13.
    106433 ,    \         SUBZ# 0,1,SNC
    000405 ,    \         JMP   SEEK
    176400 ,    \         SUB   3,3             ; the fence is forgotten, and
    054002 ,    \         STA   3,2             ; perhaps a task's words too,
    024445 ,    \         LDA   1,ALONE         ; so empty the ring
    044044 ,    \         STA   1,IDLE_VECTOR
    035402 ,    \ SEEK:   LDA   3,2,3
    175005 ,    \         MOV   3,3,SNR
    000405 ,    \         JMP   RESUME          ; the terminal never sleeps
    021403 ,    \         LDA   0,3,3
    025406 ,    \         LDA   1,6,3
    107415 ,    \         AND#  0,1,SNR
    000772 ,    \         JMP   SEEK            ; asleep, or with nothing to run
    054055 ,    \ RESUME: STA   3,TASK          ; take that one out
    025407 ,    \         LDA   1,7,3
    044020 ,    \         STA   1,IC
    025410 ,    \         LDA   1,8.,3
    044052 ,    \         STA   1,RP
    025411 ,    \         LDA   1,9.,3
    044053 ,    \         STA   1,R0
    025412 ,    \         LDA   1,10.,3
    044054 ,    \         STA   1,S0
    025413 ,    \         LDA   1,11.,3
    044056 ,    \         STA   1,HANDLER
    025414 ,    \         LDA   1,12.,3
    044050 ,    \         STA   1,BASE
    025406 ,    \         LDA   1,6,3
    102400 ,    \         SUB   0,0             ; if it fails before it is put
    041406 ,    \         STA   0,6,3           ; away, it has nothing to run
    021404 ,    \         LDA   0,4,3
    031405 ,    \         LDA   2,5,3
    135000 ,    \         MOV   1,3
    003400 ,    \         JMP   @0,3            ; the second half of NEXT
    126401 ,    \ UNDER:  SUB   1,1,SKP
    126520 ,    \ OVER:   SUBZL 1,1
    020404 ,    \         LDA   0,CAUSE
    123000 ,    \         ADD   1,0
    030054 ,    \         LDA   2,S0
    002043 ,    \         JMP   @FAULT_VECTOR
    177774 ,    \ CAUSE:  STACK_UNDERFLOW
    000010 ,    \ MARGIN: 8.
    {RETRY} ,   \ ALONE:  RETRY
DECIMAL

\ --- Taking turns

: PAUSE ( -- ) \ Gives each task that is awake one turn.
    [ ' EXIT ] LITERAL (SWITCH) ;
: MULTI ( -- ) \ Makes KEY and EMIT pause while they wait. WAKE and ACTIVATE do this.
    [ ' (SWITCH) 5 + ] LITERAL {IDLE_VECTOR} ! ;
: SINGLE ( -- ) \ Makes KEY and EMIT keep the processor, so that only PAUSE gives way.
    {RETRY} {IDLE_VECTOR} ! ;
: RUNNING ( -- task ) \ The task that is running; 0 is the terminal.
    {TASK} @ ;

\ --- Starting and stopping

: TASK ( "name" -- ) \ Makes a task with nothing to do. Its name pushes its address.
    {DOVAR} |HEADER (SIZE) |0 DO |0 , LOOP |REVEAL ;

: SLEEP ( task -- ) \ Makes a task miss its turns.
    |0 SWAP 3 + ! ;

\ A task that is not yet in the ring joins it at the end.
: WAKE ( task -- ) \ Lets a task go on from where it was.
    -1 OVER 3 + !   {LATEST} @ 13 !   MULTI
    |0 BEGIN 2DUP - WHILE
        2 + DUP @ 0= IF 2DUP ! OVER 2 + |0 SWAP ! THEN @
    REPEAT 2DROP ;

: STOP ( -- ) \ Puts the running task to sleep, until another wakes it.
    RUNNING SLEEP PAUSE ;

\ A task that comes to the end of its word returns into this loop.
: (FINISHED) ( -- )
    BEGIN STOP AGAIN ;

: (!+) ( addr x -- addr+1 )
    OVER ! 1+ ;

\ ACTIVATE takes its own return address and puts it on the task's return stack.
\ So it is the task that returns to the rest of the calling word, by the EXIT in
\ its W, while ACTIVATE returns to that word's caller.
: ACTIVATE ( task -- ) \ Leaves the word it is in, and has the task run the rest of it with empty stacks.
    DUP 0= OVER RUNNING = OR -24 |?FAULT
    DUP (SIZE) + 2 - R> (!+) [ ' (FINISHED) 1+ ] LITERAL (!+) >R
    DUP 5 +
    OVER 17 + (!+)                      \ AC2
    [ ' EXIT ] LITERAL (!+)             \ W
    [ ' (FINISHED) 1+ ] LITERAL (!+)    \ IC
    R@ 2 - (!+)   R> (!+)               \ RP and R0
    OVER 17 + (!+)                      \ S0
    |0 (!+)   BASE @ SWAP !             \ HANDLER and BASE
    WAKE ;
{COMPILE_ONLY} ' ACTIVATE 1- +!

\ --- Sharing
\
\ A facility is a variable that stands for something only one task may use at a
\ time, such as the printer.  It holds 0, or one more than its owner's address.

: RELEASE ( facility -- ) \ Frees a facility, if the running task has it.
    DUP @ 1- RUNNING = IF |0 SWAP ! ELSE DROP THEN ;
: GET ( facility -- ) \ Pauses until a facility is free, and takes it.
    BEGIN PAUSE DUP RELEASE DUP @ 0= UNTIL  RUNNING 1+ SWAP ! ;

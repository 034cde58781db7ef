\ THE PERIOD ROM, PART 3: THE TWO WAYS IN FROM THE KERNEL

\ --- The text interpreter

: THROW ( cause -- ) \ Unless the cause is zero, fails as any error does.
    ?DUP IF FAIL THEN ;

| : BOOT ( -- )
    ." NOVA FORTH" CR QUIT ;

' THROW {THROW_ENTRY} !
' BOOT {BOOT_ENTRY} !

//! What right programs assemble to.

use super::*;
use crate::nova::Address;

#[track_caller]
fn check(cases: &[(&str, &[u16])]) {
    for &(text, expected) in cases {
        assert_eq!(words(text), expected, "{text}");
    }
}

#[test]
fn instructions() {
    check(&[
        ("LDA 3,@20|JMP @0,3", &[0o036_020, 0o003_400]),
        (
            "JMP .|JSR .+177|ISZ .-200|DSZ 377",
            &[0o400, 0o004_577, 0o010_600, 0o014_377],
        ),
        ("STA 1,-1,2|STA 1 -1 2|sta 1 , - 1 , 2 ;x", &[0o045_377; 3]),
        (
            "JMP 5,1|JMP 5,0|JMP 1005,0|JMP . +1",
            &[0o405, 0o005, 0o403, 0o401],
        ),
        (
            "ADDZL# 1,2,SZC|ADDZL 1,2,SZC#|# ADDZL 1 2 SZC",
            &[0o133_132; 3],
        ),
        ("LDA@ 0,5|@LDA 0,5|LDA 0,5@|LDA @0,5", &[0o022_005; 4]),
        ("SUBO 0,0|COMCS 3,3,SBN", &[0o102_440, 0o174_367]),
        (
            "DIAS 0,TTI|DOAS 1,TTO|NIOC PTR|DOCP 3,76",
            &[0o060_510, 0o065_111, 0o060_212, 0o077_376],
        ),
        (
            "SKPDN TTI|SKPBZ TTO|SKPDZ CPU",
            &[0o063_610, 0o063_511, 0o063_777],
        ),
        ("READS 1|INTA 2|MSKO 3", &[0o064_477, 0o071_477, 0o076_077]),
        (
            "IORST|HALT|INTEN|INTDS",
            &[0o062_677, 0o063_077, 0o060_177, 0o060_277],
        ),
        ("MUL|DIV", &[0o073_301, 0o073_101]),
    ]);
}

#[test]
fn expressions() {
    check(&[
        ("1+2*3|1+(2*3)|7!10&14|20/3", &[9, 7, 0o14, 5]),
        ("10|10.|-1|2*-3|177777/2", &[8, 10, 0xffff, 0xfffa, 0x7fff]),
        (
            "\"A|\"a+1|\";|\" |\"\"|\"@|'AB'",
            &[65, 98, 59, 32, 34, 64, 0x4142],
        ),
        (
            "1B0|1B15|3B7+1|(1+1)B(10+2)|10.B11",
            &[0x8000, 1, 0x301, 16, 160],
        ),
        ("1+1==2|1<>1|-1<0|2>=3|2<=2|3>2", &[1, 0, 1, 0, 1, 1]),
        ("@.|.+1|@5", &[0o101_000, 0o1002, 0o100_005]),
        ("(JMP @3)+1|HALT+1|LDA+1", &[0o2004, 0o063_100, 0o020_001]),
        (
            ".RDX 10|10|.RDX 16|0FF|1B|10.|(1)B8|.RDX 2|101|(.RDX)",
            &[10, 255, 27, 10, 128, 5, 2],
        ),
        ("1D|-1D|65536.D", &[0, 1, 0xffff, 0xffff, 1, 0]),
        (
            "1.0|-0.5|2.56E2|0.0",
            &[0x4110, 0, 0xc080, 0, 0x4310, 0, 0, 0],
        ),
    ]);
}

#[test]
fn symbols() {
    check(&[
        ("A: B: a|b", &[0o1000; 2]),
        (
            "STACK_TOP=1|STACK_TOO = 2|.P?=3|STACK_TOP|STACK_TOO|.p?",
            &[1, 2, 3],
        ),
        ("N=1|N|N=N+1|N", &[1, 2]),
        ("A|A=B+1|B=C+1|C: 0", &[0o1003, 0]),
        (".BLK N|.|N=3", &[0o1003]),
        (
            "RET=JMP 0,3|RET|.DUSR SEC=MOVO 0,0|SEC",
            &[0o1400, 0o101_040],
        ),
        (".=.+2|.", &[0o1002]),
        ("I=7|T\\I: T007", &[0o1000]),
        (
            "LDA 0,=5|LDA 1,=5|JSR @=X|X: LDA 2,=@X",
            &[
                0o101_003, 0o1003, 5, 0o020_377, 0o024_377, 0o006_376, 0o030_375,
            ],
        ),
    ]);
}

#[test]
fn new_instructions() {
    check(&[
        (".DALC CMP=SUB# 0,0|CMPZ 1,2,SNR", &[0o132_435]),
        (
            ".DMR CALL=JSR @0|CALL 5|.DMRA GET=20000|GET 1,2,3",
            &[0o006_005, 0o025_402],
        ),
        (
            ".DIO GO=NIO 0|GOS TTI|.DIOA RD=DIA 0,0|RDC 1,TTI",
            &[0o060_110, 0o064_610],
        ),
        (".DIAC KEY=DIAS 0,TTI|KEY 2", &[0o070_510]),
        (".XPNG|.DMR LDA=4000|LDA 1|ADD: ADD", &[0o004_001, 0o1001]),
    ]);
}

#[test]
fn text() {
    check(&[
        (".TXT /ABC/", &[0x4241, 0x0043]),
        (".TXT \"a;\" ; comment", &[0x3b61, 0]),
        (".TXTM 1|.TXT *A<15><CR+1>*|CR=15", &[0x410d, 0x0e00]),
        (".TXTN 1|.TXT /AB/|.TXT /A/", &[0x4241, 0x0041]),
        (
            ".TXTN 1|.TXTE /AC/|.TXTO /AC/|.TXTF /AC/",
            &[0xc341, 0x43c1, 0xc3c1],
        ),
        (".TXT /A|B@#/|.TXT //", &[0x4241, 0x2340, 0, 0]),
    ]);
}

#[test]
fn conditionals_and_loops() {
    check(&[
        (
            ".IFE 0|1|.ENDC|.IFN 0|2|.ENDC|.IFG -1|3|.ENDC|.IFL -1|4|.ENDC",
            &[1, 4],
        ),
        (".IFN 0|.IFE 0|junk (|.ENDC|1|.ENDC|2", &[2]),
        (
            "I=0|.DO 2|.DO 2|I|I=I+1|.ENDC|.ENDC|.DO 0|7|.ENDC",
            &[0, 1, 2, 3],
        ),
        (".IFE 0|1|.ENDC ELSE|2|[ELSE] 3", &[1, 3]),
        (".IFE 1|1|.ENDC ELSE|2|[ELSE] 3", &[2, 3]),
        (".IFE 0|.GOTO ON|.ENDC|1|[ON]|2", &[2]),
        (".IFN LATER|1|.ENDC|LATER=1", &[1]),
        (
            ".TITL X|.NOLOC 1|.EJEC|\x0c|**1|.EOT|.ENT A,B|2|.END|\x0c",
            &[1, 2],
        ),
    ]);
}

#[test]
fn macros() {
    check(&[
        (
            ".MACRO TWO|^2|^1|%|TWO 1,2|two 3 4 ;x|TWO [5,(3 + 3)]",
            &[2, 1, 4, 3, 6, 5],
        ),
        (
            ".MACRO GO|JMP ^1 ; 100% sure|\"%|^2%|GO @5,\",",
            &[0o2005, 37, 44],
        ),
        (".MACRO N|.ARGCT|.MCALL|%|N|N 1,,3", &[0, 0, 3, 1]),
        (
            ".MACRO DOWN|.IFG ^1|^1|DOWN ^1-1|.ENDC|%|DOWN 3",
            &[3, 2, 1],
        ),
        (".MACRO HERE|L$: L$|%|HERE|HERE", &[0o1000, 0o1001]),
        (".MACRO SAY|.TXT ^1|%|SAY \"A, B\"", &[0x2c41, 0x4220, 0]),
        (".MACRO PER|.TXT /5%/|%|PER", &[0x2535, 0]),
        (".MACRO DEF|.MACRO ^1|_^1+^2|_%|%|DEF UP,1|UP 4", &[5]),
    ]);
}

#[test]
fn relocatable_code_gets_fixed_bases() {
    let text = ".ZREL\nP: B\n.NREL\nA: JMP @P\nS=.\n.LOC 20\nA\n.LOC S+1\n0\n.ZREL\n1\n.NREL\nB: 2";
    let laid = try_assemble(text)
        .unwrap()
        .words
        .into_iter()
        .map(|(at, word)| (at.get(), word.0));
    let expected = [
        (0o20, 0o400),
        (0o50, 0o403),
        (0o51, 1),
        (0o400, 0o2050),
        (0o402, 0),
        (0o403, 2),
    ];
    assert_eq!(Vec::from_iter(laid), expected);
}

#[test]
fn a_label_named_as_a_mnemonic_is_told_apart_by_its_place() {
    let text =
        ".LOC 400\nDIA 0,PTR\nLDA 0,PTR\nADDR\nADDR 1,1\nPTR: 0\nADDR: 0\nHALT: HALT\nTTO=11";
    let assembly = try_assemble(text).unwrap();
    let words = Vec::from_iter(assembly.words.values().map(|word| word.0));
    assert_eq!(
        words,
        [0o060_412, 0o020_403, 0o405, 0o127_200, 0, 0, 0o063_077]
    );
    assert_eq!(assembly.warnings.len(), 3);
}

#[test]
fn words_remember_their_source() {
    let kernel = Source::new("kernel", "IC=20\n.MACRO NEXT\n LDA 3,@IC\n%\n.END");
    let words = Source::new("words", ".LOC ROM\nDup: NEXT ; go on\n DUP\n.END DUP");
    let assembly = assemble(&[kernel, words], &[("rom", Word(0o4000))]).unwrap();
    let dup = Address::new(0o4000);
    assert_eq!(assembly.start, Some(dup));
    let origin = &assembly.origins[&dup];
    assert_eq!(
        (origin.line.place(), &*origin.line.text),
        ("words:2".into(), "Dup: NEXT ; go on")
    );
    assert_eq!(origin.expansion.as_deref(), Some(" LDA 3,@IC"));
    assert_eq!(origin.kind, WordKind::Instruction);
    assert_eq!(assembly.origins[&dup.offset(1)].kind, WordKind::Data);

    let symbols = &assembly.symbols;
    assert_eq!(symbols.get("dup").unwrap().kind, SymbolKind::Label);
    assert_eq!(symbols.get("ROM").unwrap().kind, SymbolKind::Value);
    assert_eq!(disassemble(assembly.words[&dup], dup, symbols), "LDA 3,@IC");
    assert_eq!(disassemble(Word(0o777), dup.offset(1), symbols), "JMP DUP");
}

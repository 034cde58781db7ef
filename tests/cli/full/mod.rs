//! The machine `full`: the optional word sets, and programs that other people wrote.

//! The moving-head disk, the bootstraps, and the machine `rc3600`.

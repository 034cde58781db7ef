//! The list of devices, and the types that are made from it.

use super::device::{Device, Spec};
use serde::{Deserialize, Serialize};

/// Each line is `module: Type`, then `with` and a second type if machine files can set it up.
/// The module's name is the device's name in machine files and snapshots.
macro_rules! devices {
    ($($module:ident: $device:ident $(with $settings:ident)?,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
        #[serde(rename_all = "snake_case")]
        pub enum DeviceId {
            $($device,)*
        }

        impl DeviceId {
            pub const COUNT: usize = [$(Self::$device),*].len();
            pub const ALL: [Self; Self::COUNT] = [$(Self::$device),*];

            pub const fn spec(self) -> &'static Spec {
                match self {
                    $(Self::$device => &super::$module::SPEC,)*
                }
            }

            /// Its name in a machine file.
            pub const fn key(self) -> &'static str {
                match self {
                    $(Self::$device => stringify!($module),)*
                }
            }
        }

        /// An item in a machine file's `devices`.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
        #[serde(rename_all = "snake_case")]
        pub enum DeviceOption {
            MultiplyDivide,
            $($device,)*
        }

        impl DeviceOption {
            pub fn device(self) -> Option<DeviceId> {
                match self {
                    Self::MultiplyDivide => None,
                    $(Self::$device => Some(DeviceId::$device),)*
                }
            }
        }

        /// A machine file's `settings`.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
        #[serde(default, deny_unknown_fields)]
        pub struct DeviceSettings {
            $($(pub $module: super::$module::$settings,)?)*
        }

        /// The registers of every device. One that is not fitted is never addressed.
        #[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
        #[serde(default)]
        pub struct Devices {
            $($module: super::$module::$device,)*
        }

        impl Devices {
            pub fn configure(&mut self, settings: &DeviceSettings) {
                $($(self.$module.settings = super::$module::$settings::clone(&settings.$module);)?)*
            }

            pub fn get(&self, id: DeviceId) -> &dyn Device {
                match id {
                    $(DeviceId::$device => &self.$module,)*
                }
            }

            #[inline]
            pub fn get_mut(&mut self, id: DeviceId) -> &mut dyn Device {
                match id {
                    $(DeviceId::$device => &mut self.$module,)*
                }
            }
        }
    };
}

// Nearest to the processor first. That is the order of priority for INTA and the data channel.
devices! {
    disk: Disk with Settings,
    pack: Pack with Settings,
    line_printer: LinePrinter,
    clock: Clock,
    reader: Reader,
    punch: Punch,
    keyboard: Keyboard,
    teleprinter: Teleprinter,
}

impl DeviceOption {
    pub fn name(self) -> &'static str {
        (self.device()).map_or("multiply/divide", |id| id.spec().name)
    }
}

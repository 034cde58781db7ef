//! Zooms and pans the map of memory.

use crate::ui::app::App;
use crate::ui::app::map_view::MapAction;
use crate::ui::app::view::Follow;

impl App {
    pub(super) fn act_on_map(&mut self, action: MapAction) {
        let (view, pointers) = (&mut self.view, self.sampler.readout().pointers);
        match action {
            MapAction::Zoom(levels) => {
                let of_interest = view.selected.unwrap_or(pointers.ic_or_pc());
                view.map.zoom(levels, self.screen.mouse, of_interest);
            }
            MapAction::All => view.map.show_all(),
            MapAction::Fit(words) => view.map.fit(words),
            MapAction::Centre(address) => view.map.centre_on(address),
            MapAction::FollowIc if view.map.follows_ic => {
                view.map.centre_on(pointers.ic_or_pc());
            }
            MapAction::FollowIc => view.map.follows_ic = true,
            MapAction::Press(address) => {
                (view.map.held, view.follow) = (Some(address), Follow::Nothing);
                (view.centre, view.selected) = (address, Some(address));
            }
        }
    }
}

//! Places on the screen, in points: pixels at the normal zoom, from the top left.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Point {
    pub x: i32,
    pub y: i32,
}

impl Point {
    pub const fn new(x: i32, y: i32) -> Self {
        Self { x, y }
    }

    pub const fn moved(self, right: i32, down: i32) -> Self {
        Self::new(self.x + right, self.y + down)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rect {
    pub x: i32,
    pub y: i32,
    pub width: i32,
    pub height: i32,
}

impl Rect {
    pub fn new(x: i32, y: i32, width: i32, height: i32) -> Self {
        Self {
            x,
            y,
            width: width.max(0),
            height: height.max(0),
        }
    }

    pub fn around(centre: Point, width: i32, height: i32) -> Self {
        Self::new(centre.x - width / 2, centre.y - height / 2, width, height)
    }

    pub fn right(self) -> i32 {
        self.x + self.width
    }

    pub fn bottom(self) -> i32 {
        self.y + self.height
    }

    pub fn origin(self) -> Point {
        Point::new(self.x, self.y)
    }

    pub fn centre(self) -> Point {
        Point::new(self.x + self.width / 2, self.y + self.height / 2)
    }

    pub fn left_middle(self) -> Point {
        Point::new(self.x, self.centre().y)
    }

    pub fn right_middle(self) -> Point {
        Point::new(self.right(), self.centre().y)
    }

    pub fn contains(self, point: Point) -> bool {
        (self.x..self.right()).contains(&point.x) && (self.y..self.bottom()).contains(&point.y)
    }

    /// With a margin taken off the sides, and another off the top and bottom.
    pub fn inset(self, sides: i32, ends: i32) -> Self {
        let (width, height) = (self.width - 2 * sides, self.height - 2 * ends);
        Self::new(self.x + sides, self.y + ends, width, height)
    }

    pub fn overlaps(self, other: Self) -> bool {
        let shared = self.intersection(other);
        shared.width > 0 && shared.height > 0
    }

    pub fn intersection(self, other: Self) -> Self {
        let (x, y) = (self.x.max(other.x), self.y.max(other.y));
        let right = self.right().min(other.right());
        Self::new(x, y, right - x, self.bottom().min(other.bottom()) - y)
    }

    /// Removes a strip from the top and returns it. The other three cuts are alike.
    pub fn cut_top(&mut self, height: i32) -> Self {
        let strip = Self::new(self.x, self.y, self.width, height.min(self.height));
        self.y += strip.height;
        self.height -= strip.height;
        strip
    }

    pub fn cut_bottom(&mut self, height: i32) -> Self {
        let height = height.clamp(0, self.height);
        self.height -= height;
        Self::new(self.x, self.bottom(), self.width, height)
    }

    pub fn cut_left(&mut self, width: i32) -> Self {
        let strip = Self::new(self.x, self.y, width.min(self.width), self.height);
        self.x += strip.width;
        self.width -= strip.width;
        strip
    }

    pub fn cut_right(&mut self, width: i32) -> Self {
        let width = width.clamp(0, self.width);
        self.width -= width;
        Self::new(self.right(), self.y, width, self.height)
    }

    /// As many whole rows of this height as fit, from the top.
    pub fn rows(self, height: i32) -> impl ExactSizeIterator<Item = Self> {
        (0..self.height / height)
            .map(move |row| Self::new(self.x, self.y + row * height, self.width, height))
    }
}

//! A window on more lines than fit.

#[derive(Clone, Copy, Default)]
pub struct Scroll {
    /// The first line shown.
    pub first: usize,
    /// How far a page moves. Two pages share a line.
    page: usize,
    has_more: bool,
}

impl Scroll {
    pub fn at(first: usize) -> Self {
        Self {
            first,
            ..Self::default()
        }
    }

    pub fn window(&mut self, lines: Vec<String>, room: usize) -> Vec<String> {
        self.first = self.first.min(lines.len().saturating_sub(room));
        (self.page, self.has_more) = (room.max(2) - 1, self.first + room < lines.len());
        lines.into_iter().skip(self.first).take(room).collect()
    }

    pub fn has_more(&self) -> bool {
        self.has_more
    }

    /// Whether there was a page to go on to.
    pub fn forward(&mut self) -> bool {
        self.first += if self.has_more { self.page } else { 0 };
        self.has_more
    }

    /// Whether there was a page to go back to.
    pub fn back(&mut self) -> bool {
        let first = self.first;
        self.first = first.saturating_sub(self.page);
        first > 0
    }
}

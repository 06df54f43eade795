//! A value for each tile of a map that may be mostly empty.

use super::Tile;

/// The side of a chunk, in tiles.
const CHUNK: i32 = 16;
const CHUNK_TILES: usize = (CHUNK * CHUNK) as usize;

/// A value for each tile: dense within chunks, so that open sea costs next to nothing.
#[derive(Clone, Debug)]
pub(crate) struct Layer<T> {
    width: usize,
    height: usize,
    /// The chunks in a row.
    across: usize,
    background: T,
    chunks: Vec<Option<Box<[T; CHUNK_TILES]>>>,
}

impl<T: Copy + PartialEq> Layer<T> {
    pub fn new(width: i32, height: i32, background: T) -> Self {
        let [width, height] = [width, height].map(|side| side.max(0) as usize);
        let [across, down] = [width, height].map(|side| side.div_ceil(CHUNK as usize));
        Self { width, height, across, background, chunks: vec![None; across * down] }
    }

    /// The value at `tile`, or the background outside the layer.
    #[inline]
    pub fn get(&self, tile: Tile) -> T {
        self.locate(tile).and_then(|(chunk, cell)| Some(self.chunks[chunk].as_ref()?[cell])).unwrap_or(self.background)
    }

    /// The values at [`Tile::AROUND`] a tile. Most lie in its own chunk, which is then found only once.
    #[inline]
    pub fn around(&self, tile: Tile) -> [T; 8] {
        let mut around = [self.background; 8];
        let is_inner = |at: i32| (1..CHUNK - 1).contains(&(at & (CHUNK - 1)));
        match self.locate(tile).filter(|_| is_inner(tile.x) && is_inner(tile.y)) {
            Some((chunk, cell)) => {
                let Some(values) = &self.chunks[chunk] else { return around };
                for (value, step) in around.iter_mut().zip(&Tile::AROUND) {
                    *value = values[(cell as i32 + step.y * CHUNK + step.x) as usize % CHUNK_TILES];
                }
            }
            None => {
                for (value, &step) in around.iter_mut().zip(&Tile::AROUND) {
                    *value = self.get(tile + step);
                }
            }
        }
        around
    }

    /// Does nothing outside the layer.
    #[inline]
    pub fn set(&mut self, tile: Tile, value: T) {
        let Some((chunk, cell)) = self.locate(tile) else { return };
        match &mut self.chunks[chunk] {
            Some(values) => values[cell] = value,
            None if value == self.background => {}
            chunk => chunk.insert(filled(self.background))[cell] = value,
        }
    }

    /// Sets a tile if it has the value `old`, and says whether it had.
    #[inline]
    pub fn replace(&mut self, tile: Tile, old: T, new: T) -> bool {
        let has_old = self.get(tile) == old;
        if has_old {
            self.set(tile, new);
        }
        has_old
    }

    /// The value at `tile` to change in place, or `None` outside the layer.
    #[inline]
    pub fn get_mut(&mut self, tile: Tile) -> Option<&mut T> {
        let (chunk, cell) = self.locate(tile)?;
        let background = self.background;
        Some(&mut self.chunks[chunk].get_or_insert_with(|| filled(background))[cell])
    }

    /// A layer of the same size, with `change` of each value.
    pub fn map<U: Copy>(&self, change: impl Fn(T) -> U) -> Layer<U> {
        let chunk = |values: &[T; CHUNK_TILES]| {
            let mut changed = filled(change(self.background));
            for (new, &old) in changed.iter_mut().zip(values) {
                *new = change(old);
            }
            changed
        };
        let chunks = self.chunks.iter().map(|values| values.as_deref().map(chunk)).collect();
        Layer {
            width: self.width,
            height: self.height,
            across: self.across,
            background: change(self.background),
            chunks,
        }
    }

    /// The same values on a layer that reaches at least as far to the east and south.
    pub fn widened(&self, width: i32, height: i32) -> Self {
        let mut wide = Self::new(width, height, self.background);
        for (old, new) in self.chunks.chunks(self.across.max(1)).zip(wide.chunks.chunks_mut(wide.across.max(1))) {
            new[..old.len()].clone_from_slice(old);
        }
        wide
    }

    /// Every tile whose value is not the background, chunk by chunk.
    pub fn entries(&self) -> impl Iterator<Item = (Tile, T)> + '_ {
        Entries { layer: self, next_chunk: 0, corner: Tile::default(), values: [].iter().enumerate() }
    }

    /// Tells `visit` the first tile, the last column and the value of each stretch of a row that has
    /// one value other than the background, in reading order.
    pub fn for_each_run(&self, mut visit: impl FnMut(Tile, i32, T)) {
        let side = CHUNK as usize;
        for y in 0..self.height {
            let mut first = 0;
            let mut current = self.background;
            let mut turn_to = |value: T, x: usize| {
                if value != current {
                    if current != self.background {
                        visit(Tile::new(first as i32, y as i32), x as i32 - 1, current);
                    }
                    first = x;
                    current = value;
                }
            };
            for (column, chunk) in self.chunks[y / side * self.across..][..self.across].iter().enumerate() {
                let left = column * side;
                let Some(values) = chunk else {
                    turn_to(self.background, left);
                    continue;
                };
                let row = &values[y % side * side..][..side.min(self.width - left)];
                for (offset, &value) in row.iter().enumerate() {
                    turn_to(value, left + offset);
                }
            }
            turn_to(self.background, self.width);
        }
    }

    #[inline]
    fn locate(&self, tile: Tile) -> Option<(usize, usize)> {
        // A negative coordinate wraps round to a huge one, so one comparison checks both ends.
        let x = tile.x as u32 as usize;
        let y = tile.y as u32 as usize;
        let side = CHUNK as usize;
        (x < self.width && y < self.height).then(|| (y / side * self.across + x / side, y % side * side + x % side))
    }
}

/// Written out, since a `for` loop over nested adapters is several times slower.
struct Entries<'a, T> {
    layer: &'a Layer<T>,
    next_chunk: usize,
    /// The first tile of the chunk in hand, and the values that it has left.
    corner: Tile,
    values: std::iter::Enumerate<std::slice::Iter<'a, T>>,
}

impl<T: Copy + PartialEq> Iterator for Entries<'_, T> {
    type Item = (Tile, T);

    #[inline]
    fn next(&mut self) -> Option<(Tile, T)> {
        let Layer { across, background, chunks, .. } = self.layer;
        loop {
            for (cell, value) in &mut self.values {
                if value != background {
                    return Some((self.corner + Tile::new(cell as i32 % CHUNK, cell as i32 / CHUNK), *value));
                }
            }
            if let Some(values) = chunks.get(self.next_chunk)? {
                self.corner = Tile::new((self.next_chunk % across) as i32, (self.next_chunk / across) as i32) * CHUNK;
                self.values = values.iter().enumerate();
            }
            self.next_chunk += 1;
        }
    }
}

#[cold]
fn filled<T: Copy>(value: T) -> Box<[T; CHUNK_TILES]> {
    Box::new([value; CHUNK_TILES])
}

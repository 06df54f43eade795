//! An LDtk level drawn as its documentation says, to compare with what Tiled draws.

/// Tiled blends in premultiplied bytes, which rounds otherwise.
const TOLERANCE: u8 = 6;

pub struct Picture {
    width: i64,
    pixels: Vec<[u8; 4]>,
}

impl Picture {
    pub fn open(path: &str) -> Self {
        let mut reader = png::Decoder::new(std::io::Cursor::new(std::fs::read(path).unwrap())).read_info().unwrap();
        let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
        let frame = reader.next_frame(&mut bytes).unwrap();
        assert_eq!(frame.color_type, png::ColorType::Rgba, "{path}");
        Self { width: frame.width.into(), pixels: bytes.as_chunks().0.to_vec() }
    }

    /// Like Tiled's picture, it grows to hold the layers that are shifted up and to the left.
    pub fn of_levels(levels: &[&ldtk2::Level]) -> Self {
        let layers = |level: &ldtk2::Level| level.layer_instances.clone().unwrap().into_iter().filter(|it| it.visible);
        let margin = layers(levels[0]).map(|layer| -layer.px_total_offset_x).max().unwrap();
        let (first, last) = (levels[0], levels[levels.len() - 1]);
        let width = last.world_x - first.world_x + last.px_wid + margin;
        let mut pixels = vec![[0; 4]; (width * (last.world_y + last.px_hei + margin)) as usize];
        let mut all: Vec<_> = levels.iter().flat_map(|&level| layers(level).map(move |it| (level, it))).collect();
        all.sort_by_key(|(_, layer)| std::cmp::Reverse(layer.layer_def_uid));
        for (level, layer) in all.iter().filter(|(_, layer)| !layer.grid_tiles.is_empty()) {
            let atlas = Picture::open(layer.tileset_rel_path.as_ref().unwrap());
            for tile in &layer.grid_tiles {
                let left = margin + level.world_x - first.world_x + layer.px_total_offset_x + tile.px[0];
                let top = margin + level.world_y + layer.px_total_offset_y + tile.px[1];
                for (x, y) in (0..layer.grid_size).flat_map(|y| (0..layer.grid_size).map(move |x| (x, y))) {
                    let over = atlas.pixels[((tile.src[1] + y) * atlas.width + tile.src[0] + x) as usize];
                    blend(&mut pixels[((top + y) * width + left + x) as usize], over);
                }
            }
        }
        Self { width, pixels }
    }

    /// Only opaque pixels count, which are all but a few at the edge.
    pub fn differences(&self, other: &Picture) -> usize {
        assert_eq!((self.width, self.pixels.len()), (other.width, other.pixels.len()));
        let opaque = || self.pixels.iter().zip(&other.pixels).filter(|(a, b)| a[3].max(b[3]) == 255);
        assert!(opaque().count() > self.pixels.len() * 3 / 4, "the picture is mostly empty");
        opaque().filter(|(a, b)| a.iter().zip(*b).any(|(a, b)| a.abs_diff(*b) > TOLERANCE)).count()
    }
}

fn blend(under: &mut [u8; 4], over: [u8; 4]) {
    match over[3] {
        0 => {}
        255 => *under = over,
        alpha => {
            let (alpha, shown) = (u32::from(alpha), [over[0], over[1], over[2], 255]);
            for (under, over) in under.iter_mut().zip(shown) {
                *under = ((u32::from(over) * alpha + u32::from(*under) * (255 - alpha) + 127) / 255) as u8;
            }
        }
    }
}

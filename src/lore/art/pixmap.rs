//! Finished pixels.

/// An image in sRGB with straight alpha, row by row from the top.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Pixmap {
    pub width: u32,
    pub height: u32,
    pub rgba: Vec<u8>,
}

/// Frames side by side in one row.
///
/// A frame is drawn centred on its footprint, with its bottom `foot` pixels below the footprint's.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Sheet {
    pub image: Pixmap,
    pub frame_width: u32,
    pub frames: u32,
    /// Whether the frames loop, at about six a second. Otherwise they are variants or states.
    pub animated: bool,
    /// The rows of the image below the footprint, which leave room for a shadow.
    pub foot: u32,
}

impl Sheet {
    /// One frame. The index wraps around.
    pub fn frame(&self, index: u32) -> Pixmap {
        self.image.crop(index % self.frames * self.frame_width, 0, self.frame_width, self.image.height)
    }
}

impl Pixmap {
    /// A transparent image.
    pub fn new(width: u32, height: u32) -> Self {
        Self { width, height, rgba: vec![0; width as usize * height as usize * 4] }
    }

    /// Reads a PNG of any colour type, unless it has a longer side or more pixels than these.
    pub fn from_png(bytes: &[u8], max_side: u32, max_pixels: u64) -> Result<Self, String> {
        let mut decoder = png::Decoder::new(std::io::Cursor::new(bytes));
        decoder.set_transformations(png::Transformations::normalize_to_color8());
        let mut reader = decoder.read_info().map_err(|error| error.to_string())?;
        let (width, height) = reader.info().size();
        if width.max(height) > max_side || u64::from(width) * u64::from(height) > max_pixels {
            let most = format!("{max_side} a side and {max_pixels} in all");
            return Err(format!("it has {width} x {height} pixels, and there is room for {most}"));
        }
        let mut samples = vec![0; reader.output_buffer_size().unwrap_or_default()];
        let frame = reader.next_frame(&mut samples).map_err(|error| error.to_string())?;
        let pixels = samples.chunks_exact(frame.color_type.samples()).flat_map(|pixel| match *pixel {
            [grey, alpha] => [grey, grey, grey, alpha],
            [red, green, blue] => [red, green, blue, u8::MAX],
            [red, green, blue, alpha] => [red, green, blue, alpha],
            _ => [pixel[0], pixel[0], pixel[0], u8::MAX],
        });
        Ok(Self { width, height, rgba: pixels.collect() })
    }

    /// An image of the same size, each of whose pixels is the one at `source` of its place.
    pub fn mapped(&self, source: impl Fn(i32, i32) -> (i32, i32)) -> Self {
        let places = (0..self.height as i32).flat_map(|y| (0..self.width as i32).map(move |x| (x, y)));
        Self { rgba: places.map(|(x, y)| source(x, y)).flat_map(|(x, y)| self.get(x, y)).collect(), ..*self }
    }

    /// Each pixel is the mean of those that it covers, or else the nearest.
    pub fn resized(self, width: u32, height: u32) -> Self {
        if (width, height) == (self.width, self.height) {
            return self;
        }
        let span = |at: u32, old: u32, new: u32| at * old / new..((at + 1) * old / new).max(at * old / new + 1);
        let mean = |(x, y)| {
            let covered = span(y, self.height, height).flat_map(|y| span(x, self.width, width).map(move |x| (x, y)));
            let (mut sums, mut count) = ([0_u64; 4], 0);
            for [red, green, blue, alpha] in covered.map(|(x, y)| self.get(x as i32, y as i32).map(u64::from)) {
                sums = [sums[0] + red * alpha, sums[1] + green * alpha, sums[2] + blue * alpha, sums[3] + alpha];
                count += 1;
            }
            let weight = sums[3].max(1);
            [sums[0] / weight, sums[1] / weight, sums[2] / weight, sums[3] / count].map(|value| value as u8)
        };
        let places = (0..height).flat_map(|y| (0..width).map(move |x| (x, y)));
        Self { width, height, rgba: places.flat_map(mean).collect() }
    }

    /// The mean colour of what is not clear.
    pub fn colour(self) -> [u8; 3] {
        let [red, green, blue, _] = self.resized(1, 1).get(0, 0);
        [red, green, blue]
    }

    /// Transparent outside the image.
    pub fn get(&self, x: i32, y: i32) -> [u8; 4] {
        self.offset(x, y).map_or([0; 4], |at| [0, 1, 2, 3].map(|channel| self.rgba[at + channel]))
    }

    /// Lays `colour` over one pixel. Does nothing outside the image.
    pub fn blend(&mut self, x: i32, y: i32, colour: [u8; 4]) {
        if let Some(at) = self.offset(x, y) {
            lay(&mut self.rgba.as_chunks_mut().0[at / 4], colour);
        }
    }

    /// Lays `source` over this image, with its top left corner at `x`, `y`.
    pub fn blit(&mut self, source: &Pixmap, x: i32, y: i32) {
        let first = (-x).max(0);
        let end = (source.width as i32).min(self.width as i32 - x);
        for row in (-y).max(0)..(source.height as i32).min(self.height as i32 - y) {
            let Some((from, to)) = source.offset(first, row).zip(self.offset(x + first, y + row)) else { return };
            let length = (end - first) as usize * 4;
            let over = &source.rgba[from..from + length];
            let under = &mut self.rgba[to..to + length];
            for (pixel, &colour) in under.as_chunks_mut().0.iter_mut().zip(over.as_chunks().0) {
                lay(pixel, colour);
            }
        }
    }

    /// Lays `colour` over a rectangle.
    pub fn fill(&mut self, x: i32, y: i32, width: i32, height: i32, colour: [u8; 4]) {
        for row in y..y + height {
            for column in x..x + width {
                self.blend(column, row, colour);
            }
        }
    }

    pub fn crop(&self, x: u32, y: u32, width: u32, height: u32) -> Pixmap {
        let mut part = Pixmap::new(width, height);
        part.blit(self, -(x as i32), -(y as i32));
        part
    }

    /// The bytes of a PNG file. An image with no pixels becomes one transparent pixel.
    pub fn to_png(&self) -> Vec<u8> {
        if self.rgba.is_empty() {
            return Pixmap::new(1, 1).to_png();
        }
        let mut bytes = Vec::new();
        let mut encoder = png::Encoder::new(&mut bytes, self.width, self.height);
        encoder.set_color(png::ColorType::Rgba);
        // Pixel art repeats exactly, which deflate finds best in unfiltered rows.
        encoder.set_filter(png::Filter::NoFilter);
        encoder
            .write_header()
            .and_then(|mut writer| writer.write_image_data(&self.rgba))
            .expect("the pixels match the size, and writing to memory cannot fail");
        bytes
    }

    fn offset(&self, x: i32, y: i32) -> Option<usize> {
        ((x as u32) < self.width && (y as u32) < self.height)
            .then(|| (y as usize * self.width as usize + x as usize) * 4)
    }
}

#[inline]
fn lay(pixel: &mut [u8; 4], colour: [u8; 4]) {
    match colour[3] {
        0 => {}
        u8::MAX => *pixel = colour,
        alpha => {
            let over = u32::from(alpha) * 255;
            let under = u32::from(pixel[3]) * u32::from(255 - alpha);
            for (old, new) in pixel.iter_mut().zip(colour).take(3) {
                *old = ((u32::from(new) * over + u32::from(*old) * under) / (over + under)) as u8;
            }
            pixel[3] = ((over + under) / 255) as u8;
        }
    }
}

//! Distribution bitmaps: PNG files in which a colour's intensity is a probability.

use serde::Deserialize;
use std::io::Cursor;

const MAX_WIDTH: u32 = 2048;
const MAX_HEIGHT: u32 = 128;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
pub(crate) enum Channel {
    Red,
    Green,
    Blue,
}

pub(crate) struct Bitmap {
    pub width: i32,
    pub height: i32,
    pixels: Vec<[u8; 3]>,
}

impl Bitmap {
    /// Reads a PNG of any colour type. Transparent pixels count as black.
    pub fn decode(bytes: &[u8]) -> Result<Bitmap, String> {
        let mut decoder = png::Decoder::new(Cursor::new(bytes));
        decoder.set_transformations(png::Transformations::normalize_to_color8());
        let mut reader = decoder.read_info().map_err(|error| error.to_string())?;
        let (width, height) = reader.info().size();
        if width > MAX_WIDTH || height > MAX_HEIGHT {
            return Err(format!("it has {width} x {height} pixels, and the most is {MAX_WIDTH} x {MAX_HEIGHT}"));
        }
        let mut samples = vec![0; reader.output_buffer_size().unwrap_or_default()];
        let frame = reader.next_frame(&mut samples).map_err(|error| error.to_string())?;
        let faded = |value: u8, alpha: u8| (u16::from(value) * u16::from(alpha) / 255) as u8;
        let pixels = samples.chunks_exact(frame.color_type.samples()).map(|pixel| match *pixel {
            [grey, alpha] => [faded(grey, alpha); 3],
            [red, green, blue] => [red, green, blue],
            [red, green, blue, alpha] => [red, green, blue].map(|value| faded(value, alpha)),
            _ => [pixel[0]; 3],
        });
        Ok(Bitmap { width: width as i32, height: height as i32, pixels: pixels.collect() })
    }

    /// From 0 to 1, and 0 outside the bitmap.
    pub fn intensity(&self, x: i32, y: i32, channel: Channel) -> f32 {
        let inside = (0..self.width).contains(&x) && (0..self.height).contains(&y);
        let pixel = inside.then(|| self.pixels.get((y * self.width + x) as usize)).flatten();
        pixel.map_or(0.0, |pixel| f32::from(pixel[channel as usize]) / 255.0)
    }
}

//! What a server's answer says, in the shapes that servers give it.

use serde_json::Value;

/// The model's text, or why it has given none that is whole. `None` if this is no chat completion.
pub(super) fn content(body: &Value) -> Option<Result<String, String>> {
    let choice = &body["choices"][0];
    let message = &choice["message"];
    let parts = message["content"].as_array().map_or(&[][..], Vec::as_slice);
    let refusal =
        [message].into_iter().chain(parts).find_map(|part| part["refusal"].as_str().filter(|it| !it.is_empty()));
    if let Some(words) = refusal {
        return Some(Err(format!("the model refused: {words}")));
    }
    let why = match choice["finish_reason"].as_str() {
        Some("length" | "max_tokens" | "model_length") => {
            "the model's reply was cut short at its limit of length (`finish_reason`): \
             give less prose, or let the server use more tokens"
        }
        Some("content_filter" | "refusal") => "the model refused, or the server's content filter did (`finish_reason`)",
        _ if message["content"].is_array() => return Some(Ok(parts.iter().filter_map(text_of).collect())),
        _ => return message["content"].as_str().map(|text| Ok(text.to_owned())),
    };
    Some(Err(why.to_owned()))
}

/// Parts of other types hold the model's reasoning, or pictures.
fn text_of(part: &Value) -> Option<&str> {
    let is_text = matches!(part["type"].as_str(), None | Some("text" | "output_text"));
    part.as_str().or(part["text"].as_str()).filter(|_| is_text)
}

/// The server's own words for what is wrong.
pub(super) fn complaint(body: &Value) -> Option<String> {
    const KEYS: [&str; 5] = ["error", "errors", "message", "detail", "msg"];
    match body {
        Value::String(words) => Some(words.clone()),
        Value::Array(items) => items.iter().filter_map(complaint).reduce(|all, next| format!("{all}; {next}")),
        Value::Object(fields) => KEYS.iter().find_map(|&key| complaint(fields.get(key)?)),
        _ => None,
    }
}

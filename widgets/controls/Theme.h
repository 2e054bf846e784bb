#pragma once

namespace claylight {

/// The neutral dark theme, for the whole application. A button whose object name is "primary" gets the accent colour,
/// and a label named "hint" is dimmed.
void applyTheme();

}  // namespace claylight

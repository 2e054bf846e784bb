#pragma once

#include <QString>

#include <functional>
#include <vector>

class QDialog;

namespace claylight::test {

using Answer = std::function<void(QDialog&)>;

/// Clicks the button of this text, without its "&".
Answer press(const QString& text);
/// For Qt's own file dialog.
Answer saveAs(const QString& path);

/// Runs `start`, giving each modal dialog that opens the next answer. Too many dialogs or too few are a failure.
void answerDialogs(std::vector<Answer> answers, const std::function<void()>& start);

}  // namespace claylight::test

#include "tests/support/Dialogs.h"

#include <QApplication>
#include <QDialog>
#include <QLineEdit>
#include <QPushButton>
#include <QTimer>

#include <gtest/gtest.h>

namespace claylight::test {

Answer press(const QString& text)
{
    return [text](QDialog& dialog) {
        for (QPushButton* button : dialog.findChildren<QPushButton*>()) {
            if (button->text().remove('&') == text)
                return button->click();
        }
        ADD_FAILURE() << "no button " << text.toStdString();
        dialog.reject();
    };
}

Answer saveAs(const QString& path)
{
    return [path](QDialog& dialog) {
        dialog.findChild<QLineEdit*>("fileNameEdit")->setText(path);
        dialog.accept();
    };
}

void answerDialogs(std::vector<Answer> answers, const std::function<void()>& start)
{
    QTimer timer;
    QObject::connect(&timer, &QTimer::timeout, [&] {
        auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget());
        // This one comes only on a slow machine, and goes by itself.
        if (dialog && answers.empty() && dialog->windowTitle() == "Still Writing")
            return;
        if (dialog && answers.empty()) {
            ADD_FAILURE() << "unexpected dialog " << dialog->windowTitle().toStdString();
            dialog->reject();
        } else if (dialog) {
            answers.front()(*dialog);
            answers.erase(answers.begin());
        }
    });
    timer.start(5);
    start();
    EXPECT_TRUE(answers.empty());
}

}  // namespace claylight::test

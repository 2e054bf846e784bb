#pragma once

#include <QFrame>

class QFormLayout;
class QLabel;

namespace claylight {

class Viewport;

/// Stacks the cards of the tools that are in use in the top left corner of a viewport.
class ToolCards : public QWidget {
    Q_OBJECT

public:
    explicit ToolCards(Viewport& viewport);
};

/// One tool's controls. It starts hidden.
class ToolCard : public QFrame {
    Q_OBJECT

public:
    ToolCard(const QString& title, ToolCards& stack);

    QFormLayout& form() { return *m_form; }
    void setTitle(const QString& title);
    /// Shows the card while the action is checked; the card's close button unchecks it.
    void follow(QAction* toggle);

Q_SIGNALS:
    void closeRequested();

private:
    QFormLayout* m_form;
    QLabel* m_heading;
};

}  // namespace claylight

#pragma once

#include <QFrame>

class QLabel;
class QToolButton;

namespace claylight {

/// A line of plain text above the grid, with a close button and perhaps one action. Hidden until it has a text.
class Banner : public QFrame {
    Q_OBJECT

public:
    explicit Banner(const QString& actionText = {});

    /// An empty text hides it.
    void setText(const QString& text);
    /// Call only on a banner that was made with an action.
    void setActionText(const QString& text);

Q_SIGNALS:
    void accepted();
    void closed();

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    QLabel* m_label;
    QToolButton* m_action = nullptr;
};

}  // namespace claylight

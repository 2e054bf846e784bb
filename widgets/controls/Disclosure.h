#pragma once

#include <QWidget>

class QFormLayout;
class QToolButton;

namespace claylight {

/// A form with the theme's spacing. Keep text that wraps out of one that hides rows: in Qt 6.4, the hidden rows then
/// take the height from others.
QFormLayout* makeForm(QWidget* owner = nullptr);

/// A heading that folds a form away.
class Disclosure : public QWidget {
    Q_OBJECT

public:
    enum class Start { Closed, Open };

    explicit Disclosure(const QString& title, Start start = Start::Closed);

    QFormLayout* form() const { return m_form; }

private:
    QToolButton* m_heading;
    QFormLayout* m_form;
};

}  // namespace claylight

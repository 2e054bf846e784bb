#include "widgets/PlainText.h"

#include <QLabel>
#include <QLocale>

namespace claylight {

QLabel* plainLabel(const QString& text, QWidget* parent)
{
    auto* label = new QLabel(parent);
    label->setTextFormat(Qt::PlainText);
    label->setText(text);
    return label;
}

QString plainToolTip(const QString& text)
{
    return text.isEmpty() ? text : "<p style='white-space:pre-wrap'>" + text.toHtmlEscaped() + "</p>";
}

QString plainMenuText(QString text)
{
    return text.replace('&', "&&").replace('\t', ' ');
}

QString asSentence(const QString& clause)
{
    const bool named = clause.section(' ', 0, 0).contains('.');
    return (named ? clause : clause.left(1).toUpper() + clause.mid(1)) + '.';
}

QString groupedNumber(qulonglong number)
{
    return (QLocale().language() == QLocale::C ? QLocale(QLocale::English) : QLocale()).toString(number);
}

void describeControl(QWidget* control, const QString& name, const QString& toolTip)
{
    control->setAccessibleName(name);
    control->setToolTip(plainToolTip(toolTip));
}

}  // namespace claylight

#include "widgets/PlainText.h"

#include <QLabel>
#include <QLocale>
#include <QRegularExpression>

#include <algorithm>
#include <cmath>

namespace claylight {

QLabel* plainLabel(const QString& text, QWidget* parent)
{
    auto* label = new QLabel(parent);
    label->setTextFormat(Qt::PlainText);
    label->setText(text);
    return label;
}

QLabel* hintLabel(const QString& text)
{
    QLabel* label = plainLabel(text);
    label->setObjectName("hint");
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

QString menuTitle(QString text)
{
    static const QRegularExpression mnemonic("&(.)");
    return text.replace(mnemonic, R"(\1)").remove(u'…');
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

QString describeLength(float length)
{
    const int whole = length > 0 ? int(std::floor(std::log10(length))) + 1 : 4;
    return QLocale().toString(double(length), 'f', std::clamp(4 - whole, 0, 9));
}

}  // namespace claylight

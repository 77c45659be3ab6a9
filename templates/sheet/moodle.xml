{%- if piece == "opening" -%}
<?xml version="1.0" encoding="UTF-8"?>
<quiz>
{% elif piece == "category" -%}
<question type="category">
<category><text>$course$/top/{{ path[0] }}/{{ path[1] }}</text></category>
</question>
{% elif piece == "description" -%}
<question type="description">
<name><text>{{ name }}</text></name>
<questiontext format="html"><text><![CDATA[{{ text }}]]></text></questiontext>
</question>
{% elif piece == "question" -%}
<question type="cloze">
<name><text>{{ name }}</text></name>
<questiontext format="html"><text><![CDATA[{{ text }}
<table cellpadding="4">
{% if head %}<tr><td></td>{% for cell in head %}<th scope="col">{{ cell }}</th>{% endfor %}</tr>
{% endif -%}
{% for row in rows -%}
<tr><th scope="row">{{ row.label }}</th>{% for gap in row.gaps %}<td>{{ gap }}</td>{% endfor %}</tr>
{% endfor -%}
</table>]]></text></questiontext>
<generalfeedback format="html"><text><![CDATA[{{ solution }}]]></text></generalfeedback>
</question>
{% else -%}
</quiz>
{% endif -%}

/* What -ll and -ly gave a program of lex or yacc that had none of its own. */
#include <stdio.h>
#include "../c/old.h"

extern OLD int yyparse(void), yylex(void);

OLD int yywrap(void) { return 1; }
OLD int yyerror(const char *message) { return fprintf(stderr, "%s\n", message); }

OLD int main(void)
{
	if (yyparse)
		return yyparse();
	while (yylex() != 0)
		continue;
	return 0;
}

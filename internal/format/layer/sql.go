package layer

import (
	"database/sql"
	"strings"
)

func quoteName(name string) string { return `"` + strings.ReplaceAll(name, `"`, `""`) + `"` }

// valuesPerInsert balances the cost of a statement against that of binding
// many values to it.
const valuesPerInsert = 256

// inserter adds rows to a table, many to a statement.
type inserter struct {
	tx      *sql.Tx
	table   string
	columns int
	full    *sql.Stmt // for a full batch; the transaction closes it
	pending []any
}

func newInserter(tx *sql.Tx, table string, columns int) *inserter {
	return &inserter{tx: tx, table: table, columns: columns}
}

func (in *inserter) add(row ...any) (err error) {
	in.pending = append(in.pending, row...)
	if len(in.pending) < valuesPerInsert {
		return nil
	}
	if in.full == nil {
		if in.full, err = in.tx.Prepare(in.statement()); err != nil {
			return err
		}
	}
	_, err = in.full.Exec(in.pending...)
	in.pending = in.pending[:0]
	return err
}

// flush inserts the last rows.
func (in *inserter) flush() error {
	if len(in.pending) == 0 {
		return nil
	}
	_, err := in.tx.Exec(in.statement(), in.pending...)
	return err
}

func (in *inserter) statement() string {
	row := "(?" + strings.Repeat(",?", in.columns-1) + ")"
	return "INSERT INTO " + quoteName(in.table) + " VALUES " + row + strings.Repeat(","+row, len(in.pending)/in.columns-1)
}

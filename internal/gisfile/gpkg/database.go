package gpkg

import (
	"context"
	"database/sql"
	"strings"

	_ "modernc.org/sqlite" // the driver

	"github.com/rescueroute/rescueroute/internal/gisfile/dataset"
	"github.com/rescueroute/rescueroute/internal/notice"
)

// database is a copy of an untrusted file, in memory. It reads only stored
// columns of stored tables, so that no SQL from the file is ever run.
type database struct {
	pool   *sql.DB
	conn   *sql.Conn
	budget *dataset.Budget
	stored map[string]bool // whether a name, in lower case, is that of a stored table
}

func damaged(err error) error { return notice.DatasetDamaged("GeoPackage", err) }

// open takes over image, the bytes of a database.
func open(image []byte, b *dataset.Budget) (*database, error) {
	const headerBytes = 100
	if len(image) < headerBytes {
		return nil, damaged(notice.DatasetCutShort())
	}
	image[18], image[19] = 1, 1 // the mark of a file without a log, which memory cannot have
	pool, err := sql.Open("sqlite", ":memory:?_pragma=trusted_schema(off)&_pragma=cell_size_check(on)")
	if err != nil {
		return nil, err
	}
	db := &database{pool: pool, budget: b, stored: map[string]bool{}}
	if err := db.load(image); err != nil {
		db.close()
		return nil, err
	}
	return db, nil
}

func (db *database) load(image []byte) (err error) {
	db.conn, err = db.pool.Conn(context.Background())
	if err != nil {
		return err
	}
	err = db.conn.Raw(func(driver any) error {
		return driver.(interface{ Deserialize([]byte) error }).Deserialize(image)
	})
	if err != nil {
		return damaged(err)
	}
	// SQLite goes by the statement, whatever the other columns claim.
	return db.query(`SELECT name, sql LIKE 'CREATE TABLE %' FROM sqlite_schema WHERE type <> 'trigger'`, nil, func(row []any) error {
		name := strings.ToLower(text(row[0]))
		soFar, seen := db.stored[name]
		db.stored[name] = row[1] == int64(1) && (soFar || !seen)
		return nil
	})
}

func (db *database) close() {
	if db.conn != nil {
		db.conn.Close()
	}
	db.pool.Close()
}

// query pays for every row, since a damaged table can go on for ever.
func (db *database) query(statement string, args []any, visit func(row []any) error) error {
	rows, err := db.conn.QueryContext(context.Background(), statement, args...)
	if err != nil {
		return damaged(err)
	}
	defer rows.Close()
	names, err := rows.Columns()
	if err != nil {
		return damaged(err)
	}
	row, targets := make([]any, len(names)), make([]any, len(names))
	for i := range row {
		targets[i] = &row[i]
	}
	for rows.Next() {
		if err := rows.Scan(targets...); err != nil {
			return damaged(err)
		}
		if err := db.budget.Spend(rowSize(row)); err != nil {
			return err
		}
		if err := visit(row); err != nil {
			return err
		}
	}
	if err := rows.Err(); err != nil {
		return damaged(err)
	}
	return nil
}

func rowSize(row []any) int64 {
	size := dataset.RowBytes + dataset.CellBytes*len(row)
	for _, value := range row {
		blob, _ := value.([]byte)
		size += len(blob) + len(text(value))
	}
	return int64(size)
}

// text returns "" for a value of another type.
func text(value any) string {
	s, _ := value.(string)
	return s
}

type column struct {
	name, declaredType string
	primaryKey         bool
}

// columns leaves out generated columns, which are expressions.
func (db *database) columns(table string) (columns []column, err error) {
	if !db.stored[strings.ToLower(table)] {
		return nil, notice.GeoPackageNotATable(table)
	}
	err = db.query(`SELECT name, type, pk FROM pragma_table_info(?)`, []any{table}, func(row []any) error {
		columns = append(columns, column{text(row[0]), strings.ToUpper(text(row[1])), row[2] != int64(0)})
		return nil
	})
	return columns, err
}

// scan visits the rows of a table, in the order in which they are stored.
func (db *database) scan(table string, columns []column, visit func(row []any) error) error {
	names := make([]string, len(columns))
	for i, c := range columns {
		names[i] = "+" + quote(c.name) // as an expression, so that the driver leaves dates as they are
	}
	return db.query("SELECT "+strings.Join(names, ", ")+" FROM "+quote(table)+" NOT INDEXED", nil, visit)
}

func quote(name string) string { return `"` + strings.ReplaceAll(name, `"`, `""`) + `"` }

// records returns the rows of one of GeoPackage's own tables, with values by the column's name.
func (db *database) records(table string) (records []map[string]any, err error) {
	columns, err := db.columns(table)
	if err != nil {
		return nil, err
	}
	err = db.scan(table, columns, func(row []any) error {
		record := map[string]any{}
		for i, c := range columns {
			record[strings.ToLower(c.name)] = row[i]
		}
		records = append(records, record)
		return db.budget.Spend(8 * dataset.RowBytes)
	})
	return records, err
}
